package io.tracekit.instrument.client;

import java.lang.reflect.Field;
import java.util.AbstractList;
import java.util.List;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.client.RestTemplate;

/**
 * Puts a {@link TappedRequestFactory} into a RestTemplate without the application seeing it. A real interceptor would
 * buffer every upload, and a wrapped factory would break the common cast of {@code getRequestFactory()}. But a template
 * whose interceptor list is not empty takes its factory from a second field. So this view of the list claims not to be
 * empty when, and only when, the template is creating a request. If Spring's code changes, the claim is never made.
 */
final class TemplateTap extends AbstractList<ClientHttpRequestInterceptor> {

    private static final String CREATOR = "org.springframework.http.client.support.HttpAccessor";
    // This class's two methods, CollectionUtils.isEmpty and getRequestFactory.
    private static final int FRAMES_TO_CREATOR = 4;

    private final RestTemplate template;
    private final List<ClientHttpRequestInterceptor> interceptors;
    private final Field secondFactory;
    private final ClientHttpRequestFactory tapped;

    private TemplateTap(RestTemplate template, List<ClientHttpRequestInterceptor> interceptors, Field secondFactory) {
        this.template = template;
        this.interceptors = interceptors;
        this.secondFactory = secondFactory;
        this.tapped = new TappedRequestFactory(
                (uri, method) -> template.getRequestFactory().createRequest(uri, method));
    }

    static void install(RestTemplate template) {
        Field list = Fields.find(RestTemplate.class, "interceptors", List.class);
        Field second = Fields.find(RestTemplate.class, "interceptingRequestFactory", ClientHttpRequestFactory.class);
        if (list != null && second != null) {
            @SuppressWarnings("unchecked")
            var interceptors = (List<ClientHttpRequestInterceptor>) ReflectionUtils.getField(list, template);
            if (interceptors != null && !(interceptors instanceof TemplateTap)) {
                ReflectionUtils.setField(list, template, new TemplateTap(template, interceptors, second));
            }
        }
    }

    @Override
    public boolean isEmpty() {
        Object second = ReflectionUtils.getField(secondFactory, template);
        if (!interceptors.isEmpty()) {
            // Interceptors have been added since, so Spring must build the factory that runs them.
            if (tapped.equals(second)) {
                ReflectionUtils.setField(secondFactory, template, null);
            }
            return false;
        }
        if (!isCreatingRequest()) {
            return true;
        }
        ReflectionUtils.setField(secondFactory, template, tapped);
        return false;
    }

    private static boolean isCreatingRequest() {
        return StackWalker.getInstance()
                .walk(frames -> frames.skip(FRAMES_TO_CREATOR).findFirst())
                .filter(frame -> frame.getClassName().equals(CREATOR))
                .isPresent();
    }

    @Override
    public ClientHttpRequestInterceptor get(int index) {
        return interceptors.get(index);
    }

    @Override
    public int size() {
        return interceptors.size();
    }

    @Override
    public ClientHttpRequestInterceptor set(int index, ClientHttpRequestInterceptor interceptor) {
        return interceptors.set(index, interceptor);
    }

    @Override
    public void add(int index, ClientHttpRequestInterceptor interceptor) {
        interceptors.add(index, interceptor);
    }

    @Override
    public ClientHttpRequestInterceptor remove(int index) {
        return interceptors.remove(index);
    }
}
