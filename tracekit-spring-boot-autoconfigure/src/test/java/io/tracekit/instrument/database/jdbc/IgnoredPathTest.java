package io.tracekit.instrument.database.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tracekit.TracekitSdk;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Nothing below an ignored request makes a span, though the same work on another path does. */
class IgnoredPathTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(Routes.class)
            .withSecurity()
            .withDatabase()
            .with(DataSourceKindsTest.NO_JPA)
            .with("tracekit.ignore-paths=/quiet/**,/actuator/**", "tracekit.observations.ignored=none")
            .with("management.endpoint.health.show-details=always", "spring.datasource.url=jdbc:h2:mem:ignored");

    @ParameterizedTest
    @CsvSource({"/quiet/now, 42", "/quiet/later, 42", "/actuator/health/db, H2"})
    void anIgnoredPathMakesNoSpan(String path, String answer) {
        assertThat(app.get(path).body()).contains(answer);
        assertThat(app.get("/loud").body()).isEqualTo("42");

        List<ReceivedSpan> spans = new ArrayList<>();
        await().pollInterval(Duration.ofMillis(10)).until(() -> {
            spans.addAll(app.takeSpans());
            return spans.stream().anyMatch(span -> span.name().equals("GET /loud"));
        });
        assertThat(spans)
                .extracting(ReceivedSpan::traceId)
                .containsOnly(spans.get(0).traceId());
        assertThat(spans)
                .extracting(ReceivedSpan::name)
                .containsOnlyOnce("SELECT", "stock", "security filterchain before");
    }

    @RestController
    record Routes(JdbcTemplate jdbc, TracekitSdk tracekit) {

        @GetMapping({"/quiet/now", "/loud"})
        String now() {
            return tracekit.trace("stock", () -> jdbc.queryForObject("select 42", String.class));
        }

        @GetMapping("/quiet/later")
        Callable<String> later() {
            return this::now;
        }

        @Bean
        static SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }
}
