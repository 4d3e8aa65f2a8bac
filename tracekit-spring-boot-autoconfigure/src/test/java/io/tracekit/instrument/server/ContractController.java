package io.tracekit.instrument.server;

import io.opentelemetry.api.baggage.Baggage;
import io.opentelemetry.api.trace.Span;
import io.tracekit.TracekitSdk;
import java.io.EOFException;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ContractController {

    private final TracekitSdk tracekit;

    ContractController(TracekitSdk tracekit) {
        this.tracekit = tracekit;
    }

    @GetMapping("/orders/{id}")
    String order(@PathVariable String id) {
        return id;
    }

    @GetMapping("/context")
    String context() {
        Baggage baggage = Baggage.current();
        return Span.current().getSpanContext().getSpanId() + " " + baggage.getEntryValue("tenant") + " "
                + baggage.getEntryValue("plan");
    }

    @GetMapping({"/work", "/actuator/own-work"})
    String work() {
        return tracekit.trace("work", () -> "worked");
    }

    @PostMapping("/echo")
    String echo(@RequestBody String body) {
        return body;
    }

    @GetMapping("/fail")
    String fail() {
        throw new IllegalStateException("no stock for jo@example.com");
    }

    @GetMapping("/handled/{status}")
    String handled(@PathVariable int status) {
        throw new Handled(status);
    }

    @GetMapping("/truncated-file")
    String truncatedFile() {
        throw (Handled) new Handled(500).initCause(new EOFException("prices.bin ends early"));
    }

    @ExceptionHandler
    ResponseEntity<String> handle(Handled failure) {
        return ResponseEntity.status(failure.status).body("handled");
    }

    static final class Handled extends RuntimeException {
        final int status;

        Handled(int status) {
            this.status = status;
        }
    }
}
