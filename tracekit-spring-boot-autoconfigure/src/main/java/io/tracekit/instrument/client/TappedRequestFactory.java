package io.tracekit.instrument.client;

import io.tracekit.instrument.llm.LlmApi;
import java.io.IOException;
import java.net.URI;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;

/** Lets TraceKit watch the bodies of calls to a model. Every other request is the real factory's own object. */
record TappedRequestFactory(ClientHttpRequestFactory real) implements ClientHttpRequestFactory {

    /** Wraps the factory in a field of one of Spring's objects, if there is one. */
    static void install(Object owner, String fieldName) {
        Fields.replace(
                owner,
                fieldName,
                ClientHttpRequestFactory.class,
                factory -> factory instanceof TappedRequestFactory ? factory : new TappedRequestFactory(factory));
    }

    @Override
    public ClientHttpRequest createRequest(URI uri, HttpMethod method) throws IOException {
        ClientHttpRequest request = real.createRequest(uri, method);
        return LlmApi.of(method.name(), uri) == null ? request : TappedRequest.of(request);
    }
}
