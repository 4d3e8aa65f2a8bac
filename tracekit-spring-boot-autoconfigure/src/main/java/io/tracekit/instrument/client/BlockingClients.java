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

    BlockingClients(Supplier<ClientSpans> spans) {
        this.handler = new ClientSpanHandler(spans);
    }

    @Override
    public @Nullable Object instrument(Object candidate) {
        if (candidate instanceof RestTemplate) {
            return wrapRegistry(candidate, RestTemplate.class) ? candidate : null;
        }
        if (candidate instanceof RestClient.Builder) {
            return wrapRegistry(candidate, candidate.getClass()) ? candidate : null;
        }
        if (candidate instanceof RestClient client
                && client.getClass().getName().equals(SPRINGS_REST_CLIENT)) {
            Field field = registryField(client.getClass());
            if (field != null && ReflectionUtils.getField(field, client) instanceof TracingRegistry) {
                return client;
            }
            RestClient.Builder copy = client.mutate();
            return wrapRegistry(copy, copy.getClass()) ? copy.build() : null;
        }
        return null;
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
        Field field = ReflectionUtils.findField(owner, "observationRegistry", ObservationRegistry.class);
        if (field != null) {
            ReflectionUtils.makeAccessible(field);
        }
        return field;
    }
}
