package io.tracekit.instrument.server;

import io.opentelemetry.api.trace.Span;
import io.tracekit.TracekitSdk;
import io.tracekit.trace.RequestDetails;
import io.tracekit.trace.RequestScope;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.web.servlet.error.ErrorController;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Routes that only a servlet application has. */
@RestController
class ServletRoutes implements ErrorController {

    /** Jetty, also without TraceKit, can miss a timeout that is due before it has finished setting it. */
    private static final long TIMEOUT_MILLIS = 250;

    final BlockingQueue<SseEmitter> held = new LinkedBlockingQueue<>();
    volatile RequestDetails lastRequest;

    private final TracekitSdk tracekit;

    ServletRoutes(TracekitSdk tracekit) {
        this.tracekit = tracekit;
    }

    @GetMapping("/async/deferred")
    DeferredResult<ResponseEntity<String>> deferred() {
        DeferredResult<ResponseEntity<String>> result = new DeferredResult<>();
        CompletableFuture.runAsync(
                () -> result.setResult(ResponseEntity.accepted().body("done")));
        return result;
    }

    @GetMapping("/async/callable")
    Callable<ResponseEntity<String>> callable() {
        return () -> ResponseEntity.accepted().body("done");
    }

    @GetMapping("/async/fail")
    Callable<String> failLater() {
        return () -> {
            throw new IllegalStateException("late failure");
        };
    }

    @GetMapping("/async/timeout")
    DeferredResult<String> timeout() {
        return new DeferredResult<>(TIMEOUT_MILLIS);
    }

    @GetMapping("/async/events")
    SseEmitter events() throws IOException {
        SseEmitter emitter = new SseEmitter();
        emitter.send("one");
        CompletableFuture.runAsync(emitter::complete);
        return emitter;
    }

    @GetMapping("/async/held")
    SseEmitter hold() throws IOException {
        SseEmitter emitter = new SseEmitter();
        emitter.send("one");
        held.add(emitter);
        return emitter;
    }

    @GetMapping("/forward")
    void forward(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
        request.getRequestDispatcher("/context").forward(request, response);
    }

    @GetMapping("/include")
    void include(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException {
        request.getRequestDispatcher("/context").include(request, response);
    }

    @GetMapping("/download")
    void download(HttpServletResponse response) throws IOException {
        byte[] block = new byte[64 * 1024];
        for (int i = 0; i < 4096; i++) {
            response.getOutputStream().write(block);
        }
    }

    @GetMapping("/traced-download")
    void tracedDownload(HttpServletResponse response) {
        tracekit.trace("export", () -> {
            try {
                download(response);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @GetMapping("/headers")
    String headers() {
        lastRequest = RequestScope.currentRequest();
        return lastRequest.headers().get("x-tenant");
    }

    @RequestMapping("/error")
    ResponseEntity<String> errorPage(HttpServletRequest request) {
        int chosen = request.getIntHeader("X-Error-Status");
        return ResponseEntity.status(
                        chosen > 0 ? chosen : (int) request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE))
                .body(Span.current().getSpanContext().getSpanId());
    }

    @RequestMapping(path = "/error", headers = "X-Answer=later")
    Callable<ResponseEntity<String>> asyncErrorPage(HttpServletRequest request) {
        ResponseEntity<String> page = errorPage(request);
        return () -> page;
    }

    static class Setup {

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(requests -> requests.requestMatchers(
                                    request -> request.getRequestURI().equals("/admin"))
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }

        @Bean
        ServletRegistrationBean<PlainServlet> plainServlet() {
            return new ServletRegistrationBean<>(new PlainServlet(), "/plain/*");
        }
    }

    static class PlainServlet extends HttpServlet {

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            AsyncContext async = request.startAsync();
            if (request.getPathInfo().equals("/timeout")) {
                async.setTimeout(TIMEOUT_MILLIS);
            } else if (request.getPathInfo().equals("/twice")
                    && request.getDispatcherType() == DispatcherType.REQUEST) {
                async.dispatch();
            } else {
                async.start(() -> {
                    response.setStatus(202);
                    async.complete();
                });
            }
        }

        @Override
        protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
            request.getInputStream().transferTo(response.getOutputStream());
        }
    }
}
