package com.example.quotes

import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.runApplication
import org.springframework.stereotype.Service
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

@SpringBootApplication(proxyBeanMethods = false)
class QuoteApplication

data class Item(val name: String, val cents: Long)

@Service
class QuoteService {
    private val items = listOf(Item("tea", 300), Item("mug", 990))

    fun quote(count: Int): Long {
        val total = items.sumOf { item ->
            val cents = item.cents * count
            cents + 1
        }
        return discounted(total)
    }
}

@RestController
class QuoteController(private val quotes: QuoteService) {
    @GetMapping("/quote")
    fun quote(@RequestParam count: Int) = "${quotes.quote(count)} from ${quotes.javaClass.simpleName}"

    @GetMapping("/loader")
    fun loader() = javaClass.classLoader.toString()
}

fun discounted(total: Long): Long {
    val discount = total / 10
    return total - discount
}

fun main(args: Array<String>) {
    runApplication<QuoteApplication>(*args)
}
