package io.tracekit.instrument.logging;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LoggingRoutes {
    static final Logger LOG = LoggerFactory.getLogger("com.acme.Orders");

    @GetMapping("/order")
    String order() {
        try (MDC.MDCCloseable tenant = MDC.putCloseable("tenant", "acme");
                MDC.MDCCloseable secret = MDC.putCloseable("password", "not-a-real-one")) {
            LOG.atInfo()
                    .addKeyValue("items", 3)
                    .addKeyValue("accessToken", "not-a-real-one")
                    .addKeyValue("jo@example.com", true)
                    .log("order for {}", "jo@example.com");
        }
        return "ok";
    }

    @GetMapping("/broken")
    String broken() {
        LOG.info("loading cart of jo@example.com");
        LoggerFactory.getLogger("com.noisy.Pool").info("borrowed");
        LoggerFactory.getLogger("com.noisyneighbour").info("knocked");
        IllegalStateException failure = new IllegalStateException("cart is gone");
        LOG.error("checkout failed", failure);
        throw new IllegalArgumentException("wrapped", failure);
    }
}
