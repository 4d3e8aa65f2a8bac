package com.example.shop;

import com.example.shop.inventory.InventoryApplication;
import com.example.shop.storefront.StorefrontApplication;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Two separate Boot applications that talk over HTTP. They share a JVM only so that one command starts both. */
public final class Shop {

    private Shop() {}

    public static void main(String[] args) {
        ConfigurableApplicationContext inventory = new SpringApplicationBuilder(InventoryApplication.class)
                .properties("spring.config.name=application,inventory")
                .registerShutdownHook(false)
                .run(args);
        try {
            new SpringApplicationBuilder(StorefrontApplication.class)
                    .properties(
                            "spring.config.name=application,storefront",
                            "inventory.port=" + inventory.getEnvironment().getProperty("local.server.port"))
                    .run(args);
        } catch (RuntimeException e) {
            inventory.close();
            throw e;
        }
        // The inventory hosts the console, so it closes last and takes the storefront's final spans.
        SpringApplication.getShutdownHandlers().add(inventory::close);
    }
}
