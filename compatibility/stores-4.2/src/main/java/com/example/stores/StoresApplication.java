package com.example.stores;

import com.mongodb.client.MongoClient;
import com.mongodb.client.model.Filters;
import java.util.ArrayList;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.data.redis.core.ReactiveStringRedisTemplate;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

@SpringBootApplication
@RestController
public class StoresApplication {

    private final StringRedisTemplate redis;
    private final ReactiveStringRedisTemplate reactiveRedis;
    private final MongoClient mongo;
    private final com.mongodb.reactivestreams.client.MongoClient reactiveMongo;

    StoresApplication(
            StringRedisTemplate redis,
            ReactiveStringRedisTemplate reactiveRedis,
            MongoClient mongo,
            com.mongodb.reactivestreams.client.MongoClient reactiveMongo) {
        this.redis = redis;
        this.reactiveRedis = reactiveRedis;
        this.mongo = mongo;
        this.reactiveMongo = reactiveMongo;
    }

    public static void main(String[] args) {
        SpringApplication.run(StoresApplication.class, args);
    }

    @GetMapping("/stores")
    String stores() {
        redis.opsForValue().set("name", "Ada");
        mongo.getDatabase("shop")
                .getCollection("orders")
                .find(Filters.eq("name", "Ada"))
                .into(new ArrayList<>());
        Flux.from(reactiveMongo.getDatabase("shop").getCollection("carts").deleteOne(Filters.eq("name", "Ada")))
                .blockLast();
        return String.valueOf(reactiveRedis.opsForValue().get("name").block());
    }
}
