package io.tracekit.errors;

import io.tracekit.BeforeSend;
import io.tracekit.TagProvider;
import io.tracekit.TracekitSdk;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.server.ResponseStatusException;

@RestController
class ErrorRoutes {

    static final int CONCURRENT = 6;

    private static final Logger log = LoggerFactory.getLogger("com.acme.Payments");

    private final CyclicBarrier together = new CyclicBarrier(CONCURRENT);
    private final TracekitSdk tracekit;

    ErrorRoutes(TracekitSdk tracekit) {
        this.tracekit = tracekit;
    }

    @GetMapping("/pay/{user}")
    void pay(@PathVariable String user) throws Exception {
        tracekit.setUser(user);
        together.await(30, TimeUnit.SECONDS);
        tracekit.addBreadcrumb("cart", "cart of " + user);
        together.await(30, TimeUnit.SECONDS);
        try {
            tracekit.trace("charge", () -> {
                throw new IllegalArgumentException("declined for " + user + "@example.com");
            });
        } catch (IllegalArgumentException e) {
            log.error("Payment of {}@example.com failed", user, e);
            log.error("Giving up: " + e.getMessage());
            throw new IllegalStateException("checkout failed", e);
        }
    }

    @GetMapping("/missing")
    void missing() {
        try {
            tracekit.trace("find", () -> {
                throw new NoSuchElementException("no such order");
            });
        } catch (NoSuchElementException e) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
    }

    @GetMapping("/ping")
    String ping() {
        tracekit.setTag("tenant", "acme");
        tracekit.addBreadcrumb("cart", "unneeded");
        return "pong";
    }

    @GetMapping("/call-then-fail")
    void callThenFail(@RequestHeader String host) {
        tracekit.instrument(new RestTemplate()).getForObject("http://" + host + "/ping?token=hunter2", String.class);
        throw new IllegalStateException("after the call");
    }

    static class Hooks {

        @Bean
        BeforeSend hook(TracekitSdk tracekit) {
            return error -> {
                switch (error.message()) {
                    case "drop me" -> {
                        return null;
                    }
                    case "break the hook" -> {
                        tracekit.captureMessage("from the hook");
                        throw new IllegalStateException("broken hook");
                    }
                    case "change me" -> {
                        error.setMessage("changed");
                        error.setFingerprint("mine");
                        error.user().clear();
                        error.extras().put("attempt", 3);
                    }
                    default -> {}
                }
                return error;
            };
        }

        @Bean
        TagProvider shard() {
            return () -> Map.of("shard", "b");
        }
    }
}
