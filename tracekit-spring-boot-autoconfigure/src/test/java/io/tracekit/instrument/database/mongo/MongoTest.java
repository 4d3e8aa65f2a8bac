package io.tracekit.instrument.database.mongo;

import static io.tracekit.instrument.database.Traces.HIDDEN;
import static io.tracekit.instrument.database.Traces.child;
import static io.tracekit.instrument.database.Traces.children;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import io.opentelemetry.context.Context;
import io.tracekit.instrument.database.Traces;
import io.tracekit.testing.MongoWireServer;
import io.tracekit.testing.ReceivedSpan;
import io.tracekit.testing.TracedApplication;
import io.tracekit.trace.ReactorContexts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

class MongoTest {

    private static MongoWireServer server;
    private static TracedApplication app;

    @BeforeAll
    static void start() throws IOException {
        server = new MongoWireServer();
        app = new TracedApplication()
                .withoutWebServer()
                .with("spring.data.mongodb.uri=" + server.uri())
                .start();
    }

    @AfterEach
    void leavesNothing() {
        app.afterEach(null);
    }

    @AfterAll
    static void stop() throws IOException {
        app.close();
        server.close();
    }

    @Test
    void aFindShowsItsFiltersShapeAndItsBatchesAreSiblings() {
        List<ReceivedSpan> spans = children(
                app,
                3,
                () -> collection("orders")
                        .find(Filters.or(Filters.eq("name", HIDDEN), Filters.in("n", 1, 2, 3)))
                        .into(new ArrayList<>()));

        assertThat(spans)
                .extracting(ReceivedSpan::name)
                .containsExactly("find orders", "getMore orders", "getMore orders");
        assertThat(spans.get(0).attributes())
                .containsEntry("db.system.name", "mongodb")
                .containsEntry("db.namespace", "shop")
                .containsEntry("db.collection.name", "orders")
                .containsEntry("db.query.text", """
                        {"find": "orders", "filter": {"$or": [{"name": "?"}, {"n": {"$in": ["?"]}}]}}""");
    }

    @Test
    void writesAndPipelinesShowNoValues() {
        List<ReceivedSpan> spans = children(app, 3, () -> {
            collection("orders").insertOne(new Document("name", HIDDEN));
            collection("orders").updateOne(Filters.eq("name", HIDDEN), Updates.set("note", HIDDEN));
            collection("orders")
                    .aggregate(List.of(Aggregates.match(Filters.eq("name", HIDDEN))))
                    .first();
        });

        assertThat(spans)
                .extracting(span ->
                        span.attributes().get("db.query.text").toString().replace('"', '\''))
                .containsExactly(
                        "{'insert': 'orders'}",
                        "{'update': 'orders', 'q': {'name': '?'}}",
                        "{'aggregate': 'orders', 'pipeline': [{'$match': {'name': '?'}}]}");
    }

    @Test
    void theReactiveDriverTakesItsParentFromTheSubscriber() {
        var orders = app.bean(com.mongodb.reactivestreams.client.MongoClient.class)
                .getDatabase("shop")
                .getCollection("orders");

        children(app, 3, () -> {
            Context parent = Context.current();
            Flux.from(orders.find())
                    .subscribeOn(Schedulers.boundedElastic())
                    .contextWrite(view -> ReactorContexts.with(view, parent))
                    .blockLast();
        });
    }

    @Test
    void aCommandOutsideATraceHasNoSpan() {
        collection("orders").deleteOne(new Document());

        assertThat(child(app, () -> collection("orders").deleteOne(new Document()))
                        .name())
                .isEqualTo("delete orders");
    }

    @ParameterizedTest
    @CsvSource({"broken, 2, bad operand ?", "unique, 11000, index: name_1 dup key: ?"})
    void aRefusalFailsTheSpanAndItsErrorHasNoValues(String name, String code, String reason) {
        assertThatThrownBy(() -> app.sdk().trace("root", () -> collection(name).insertOne(new Document())))
                .hasMessageContaining(HIDDEN);

        List<ReceivedSpan> spans = app.takeSpans(2);
        assertThat(spans).allMatch(ReceivedSpan::failed);
        assertThat(spans).anyMatch(span -> code.equals(span.attributes().get("db.response.status_code")));
        assertThat((String) Traces.root(spans).exceptions().get(0).get("exception.message"))
                .endsWith(reason);
        Traces.assertNothingLeaked(app);
    }

    private static MongoCollection<Document> collection(String name) {
        return app.bean(MongoClient.class).getDatabase("shop").getCollection(name);
    }
}
