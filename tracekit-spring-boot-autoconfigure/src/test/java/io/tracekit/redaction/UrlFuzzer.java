package io.tracekit.redaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.fuzz.FuzzTarget;
import io.tracekit.fuzz.Shape;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** User info and signatures never survive, whatever the rest of the URL is, and also when scanning is off. */
public final class UrlFuzzer implements FuzzTarget {

    private static final String CANARY = "Zq7";

    @Override
    public void check(byte[] input) {
        String text = FuzzTarget.text(input).replace(CANARY, "_");
        String secret = CANARY + URLEncoder.encode(text, StandardCharsets.UTF_8) + CANARY;
        for (Redactor redactor : List.of(Redactor.standard(), Redactor.disabled())) {
            for (String url : List.of(
                    "https://" + secret + ":" + secret + "@host/" + text,
                    text + (text.contains("?") ? "&" : "?") + "X-Amz-Signature=" + secret + "&" + text,
                    "/" + text.replaceAll("[?#]", "_") + ";jsessionid=" + secret)) {
                assertThat(redactor.url(url)).as(url).doesNotContain(CANARY);
            }
        }
        String address = "/a?" + text.replace("=", "_") + "&to=" + CANARY + "%40example.com";
        assertThat(Redactor.standard().url(address)).as(address).doesNotContain(CANARY);
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.utf8(
                "https://u:p@host:8/a%20b;v=1/c?q=a+b%C3%A9&access_token=x&code=0123456789abcdef#/r?sig=[REDACTED:x]",
                "jdbc:sqlserver://host;password=a@b", "/users/ann%40example.com/%E2%82%AC%zz");
    }

    @Override
    public List<Shape> shapes() {
        return List.of(
                shape("parameters", "https://shop/a?", "page=a+b%20c&"),
                shape("escaped addresses in a path", "/", "a%40b.cc/"));
    }

    private static Shape shape(String name, String start, String unit) {
        return new Shape(name, 200, UrlRedactor.MAX_CHARS, size -> {
            String url = Shape.fill(start, unit, "", size);
            return () -> Redactor.standard().url(url);
        });
    }
}
