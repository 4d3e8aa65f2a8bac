package io.tracekit.redaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.fuzz.FuzzTarget;
import io.tracekit.fuzz.Shape;
import java.util.List;

/** No surroundings save a secret, a cut stays within its limit, and a second redaction finds nothing more. */
public final class RedactorFuzzer implements FuzzTarget {

    private static final int LARGEST = 32_768;

    private final Redactor redactor = Redactor.standard();

    @Override
    public void check(byte[] input) {
        String text = FuzzTarget.text(input);
        String once = redactor.text(text);
        assertThat(redactor.text(once)).isEqualTo(once);
        int max = input.length % 97;
        assertThat(redactor.text(text, max).length()).isLessThanOrEqualTo(max);

        String secret = Secrets.ALL.get(input.length % Secrets.ALL.size()).text();
        if (!text.contains(secret)) {
            String around = text + " , " + secret + " , " + text;
            assertThat(redactor.text(around)).doesNotContain(secret);
        }
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.utf8(
                "User[name=a, password=b] {\"token\":{\"a\":[1]}} <secret>x</secret> \\\"key\\\":\\\"v\\\"",
                "Cookie: a=1; b=2, Accept: x\nAuthorization: Bearer abcdefgh12345678 ?sig=1&pwd=${A} [REDACTED:x]",
                "amqp://u:p@ss@host:1/ jdbc:oracle:thin:scott/tiger@db on t.token_id = u.id Order@1a2b3c.x",
                "ann%40example.com +1 (202) 555-0143 078-05-1120 " + Secrets.CARD + " " + Secrets.AWS_KEY,
                Secrets.JWT + " " + Secrets.pem(1));
    }

    @Override
    public List<Shape> shapes() {
        return List.of(
                shape("ordinary text", "GET http://shop:8080/orders/42?page=2 took 12 ms. ", ""),
                shape("nothing but secrets", "a@b.cc ", ""),
                shape("names without values", "key=?,", ""),
                shape("groups of digits", "4111 ", ""),
                shape("logins without a host", "oracle:thin:a/", "[REDACTED:x]"));
    }

    private Shape shape(String name, String unit, String end) {
        return new Shape(name, 200, LARGEST, size -> {
            String text = Shape.fill("", unit, end, size);
            return () -> redactor.text(text, LARGEST);
        });
    }
}
