package io.tracekit.compatibility;

import static io.tracekit.compatibility.PackagedApplication.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tracekit.testing.FakeBackend;
import io.tracekit.testing.MongoWireServer;
import io.tracekit.testing.RealServers;
import org.junit.jupiter.api.Test;

/** The library is compiled against the oldest line's Lettuce and MongoDB drivers, and here meets the newest line's. */
class StoresIT {

    @Test
    void tracesRedisAndMongoAndKeepsBootsMetrics() throws Exception {
        int redisPort = RealServers.REDIS.port();
        try (FakeBackend backend = new FakeBackend();
                MongoWireServer mongo = new MongoWireServer();
                PackagedApplication app = new PackagedApplication(
                        "compatibility/stores-4.2/target/app.jar",
                        "Started StoresApplication",
                        "--tracekit.endpoint=" + backend.url(),
                        "--management.endpoints.web.exposure.include=metrics",
                        "--spring.mongodb.uri=" + mongo.uri(),
                        "--spring.data.redis.host=" + RealServers.HOST,
                        "--spring.data.redis.port=" + redisPort,
                        "--spring.data.redis.password=" + RealServers.PASSWORD)) {
            assertThat(app.get("/stores").body()).isEqualTo("Ada");

            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(backend.spans())
                            .filteredOn(span -> !span.parentId().isEmpty())
                            .extracting(span -> String.valueOf(span.attributes().get("db.query.text"))
                                    .replace('"', '\''))
                            .containsExactlyInAnyOrder(
                                    "SET name ?",
                                    "GET name",
                                    "{'find': 'orders', 'filter': {'name': '?'}}",
                                    "{'getMore': 'orders'}",
                                    "{'getMore': 'orders'}",
                                    "{'delete': 'carts', 'q': {'name': '?'}}"));
            assertThat(app.get("/actuator/metrics").body()).contains("\"lettuce\"", "mongodb.driver.commands");
            assertThat(app.log()).doesNotContain("WARN");
        }
    }
}
