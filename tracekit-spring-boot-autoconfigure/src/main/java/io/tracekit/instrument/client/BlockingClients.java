package io.tracekit.instrument.client;

import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Field;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** RestTemplate, RestClient and its builder. */
final class BlockingClients implements ClientFamily {

    private static final String SPRINGS_REST_CLIENT = "org.springframework.web.client.DefaultRestClient";

    private final ClientSpanHandler handler;
    private final boolean tapsLlmCalls;

    BlockingClients(Supplier<ClientSpans> spans, boolean tapsLlmCalls) {
        this.handler = new ClientSpanHandler(spans);
        this.tapsLlmCalls = tapsLlmCalls;
    }

    @Override
    public @Nullable Object instrument(Object candidate) {
        if (candidate instanceof RestTemplate template && wrapRegistry(template, RestTemplate.class)) {
            if (tapsLlmCalls) {
                TemplateTap.install(template);
            }
            return template;
        }
        if (candidate instanceof RestClient.Builder builder) {
            return instrumentBuilder(builder);
        }
        if (candidate instanceof RestClient client
                && client.getClass().getName().equals(SPRINGS_REST_CLIENT)) {
            Field field = registryField(client.getClass());
            if (field != null && ReflectionUtils.getField(field, client) instanceof TracingRegistry) {
                return tapsLlmCalls ? TappingBuilder.tap(client) : client;
            }
            RestClient.Builder copy = instrumentBuilder(client.mutate());
            return copy == null ? null : copy.build();
        }
        return null;
    }

    private RestClient.@Nullable Builder instrumentBuilder(RestClient.Builder builder) {
        Object real = TappingBuilder.unwrap(builder);
        if (!wrapRegistry(real, real.getClass())) {
            return null;
        }
        if (!tapsLlmCalls) {
            return builder;
        }
        // A customizer cannot hand back another builder.
        TappedRequestFactory.install(real, "requestFactory");
        return real.equals(builder) ? TappingBuilder.around(builder) : builder;
    }

    /** Uses the field because the builder has no getter, and because a mock, whose field is null, records each call. */
    private boolean wrapRegistry(Object owner, Class<?> type) {
        Field field = registryField(type);
        if (field == null || !(ReflectionUtils.getField(field, owner) instanceof ObservationRegistry registry)) {
            return false;
        }
        if (!(registry instanceof TracingRegistry)) {
            ReflectionUtils.setField(field, owner, new TracingRegistry(handler, registry));
        }
        return true;
    }

    private static @Nullable Field registryField(Class<?> owner) {
        return Fields.find(owner, "observationRegistry", ObservationRegistry.class);
    }
}
