package io.tracekit.compatibility;

import static io.tracekit.compatibility.PackagedApplication.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.JsonPath;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The first run: the packaged sample hosts the console and fills it by itself. */
class SampleShopIT {

    private final int consolePort = PackagedApplication.freePort();

    @Test
    void theConsoleShowsTracesThatSpanBothServices() throws Exception {
        try (PackagedApplication shop = new PackagedApplication(
                "sample-app/target/shop.jar",
                "The shop is open",
                "--spring.profiles.active=dev",
                "--tracekit.local-ui-port=" + consolePort)) {
            assertThat(shop.log()).contains("the console at http://localhost:" + consolePort);

            for (String name : List.of("GET /products", "GET /recommendations", "POST /checkout")) {
                await().atMost(PATIENCE).untilAsserted(() -> {
                    List<String> ids =
                            JsonPath.read(console("/api/traces"), "traces[?(@.name == '" + name + "')].traceId");
                    assertThat(ids).isNotEmpty();
                    String trace = console("/api/traces/" + ids.get(0));
                    assertThat(JsonPath.<List<String>>read(trace, "spans[*].service"))
                            .contains("storefront", "inventory");
                });
            }
            assertThat(shop.stop()).isTrue();
            assertThat(shop.log().lines()).noneMatch(line -> line.contains("WARN"));
        }
    }

    private String console(String path) throws Exception {
        return PackagedApplication.send(HttpRequest.newBuilder(URI.create("http://localhost:" + consolePort + path)))
                .body();
    }
}
