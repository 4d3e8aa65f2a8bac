package com.example.assistant;

import org.springframework.ai.chat.model.ChatModel;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class AssistantApplication {

    private static final String QUESTION = "Greet jo@example.com";

    private final ApplicationContext beans;

    AssistantApplication(ApplicationContext beans) {
        this.beans = beans;
    }

    public static void main(String[] args) {
        SpringApplication.run(AssistantApplication.class, args);
    }

    @GetMapping("/ask/{provider}")
    String ask(@PathVariable String provider, @RequestParam boolean streamed) {
        ChatModel model = beans.getBean(provider + "ChatModel", ChatModel.class);
        return streamed ? String.join("", model.stream(QUESTION).toIterable()) : model.call(QUESTION);
    }
}
