package com.example.shop.inventory;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class InventoryApplication {

    /** A {@code --server.port} argument reaches both services, but is meant for the storefront. */
    @Bean
    WebServerFactoryCustomizer<ConfigurableWebServerFactory> anyFreePort() {
        return server -> server.setPort(0);
    }
}
