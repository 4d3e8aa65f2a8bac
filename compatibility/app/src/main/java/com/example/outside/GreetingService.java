package com.example.outside;

import io.tracekit.TracekitSdk;
import java.util.Map;
import org.springframework.stereotype.Service;

@Service
public class GreetingService {

    private final TracekitSdk tracekit;

    GreetingService(TracekitSdk tracekit) {
        this.tracekit = tracekit;
    }

    public String greet(String name) {
        tracekit.counter("greetings").inc();
        tracekit.histogram("name.length").record(name.length());
        tracekit.captureSnapshot("greet", Map.of("name", name, "password", "not-a-real-one"));
        return "Hello, " + name;
    }
}
