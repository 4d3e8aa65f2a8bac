package io.tracekit.instrument.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import java.net.http.HttpResponse;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WebFluxSecurityTest {

    @RegisterExtension
    static final TracedApplication app = new TracedApplication(ContractController.class, ReactiveRoutes.Setup.class)
            .withSecurity()
            .with(
                    "spring.main.web-application-type=reactive",
                    "spring.security.user.name=ada",
                    "spring.security.user.password=not-a-secret",
                    "tracekit.user.from-principal=true",
                    "tracekit.logs.response-header=X-Trace-Id");

    @Test
    void anErrorPageNamesItsTraceAndThePrincipalIsTheUser() {
        String credentials = Base64.getEncoder().encodeToString("ada:not-a-secret".getBytes(UTF_8));

        HttpResponse<String> response = app.get("/fail", "Authorization", "Basic " + credentials);

        ReceivedSpan span = app.takeSpan();
        assertThat(response.headers().allValues("X-Trace-Id")).containsExactly(span.traceId());
        assertThat(span.attributes()).containsEntry("user.id", "ada");
        assertThat(span.exceptions()).map(error -> error.get("user.id")).containsExactly("ada");
    }

    @Test
    void aRefusedRequestHasSecuritysStatusAndNoUser() {
        HttpResponse<String> response = app.get("/orders/1");

        ReceivedSpan span = app.takeSpan();
        assertThat(response.headers().allValues("X-Trace-Id")).containsExactly(span.traceId());
        assertThat(span.attributes())
                .containsEntry("http.response.status_code", 401L)
                .doesNotContainKey("user.id");
    }
}
