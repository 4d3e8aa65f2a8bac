package com.example.tested;

import io.tracekit.TracekitSdk;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.jms.artemis.ArtemisAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a user's tests would start. */
@SpringBootApplication(exclude = {DataSourceAutoConfiguration.class, ArtemisAutoConfiguration.class})
class PricingApplication {

    @RestController
    static class Prices {
        private final TracekitSdk tracekit;

        Prices(TracekitSdk tracekit) {
            this.tracekit = tracekit;
        }

        @GetMapping("/price")
        int price() {
            tracekit.counter("prices").inc();
            return tracekit.trace("price", () -> 42);
        }
    }
}
