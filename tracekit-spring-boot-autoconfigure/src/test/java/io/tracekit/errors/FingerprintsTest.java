package io.tracekit.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintsTest {

    private final Fingerprints fingerprints = new Fingerprints(new ApplicationCode(List.of("com.acme")));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "com.acme.Cart.add | order 17 failed | com.acme.Cart.add | order 9001 failed | true",
                "com.acme.Cart.add | no 3f2a0c1e-aaaa-4bbb-8ccc-0123456789ab | com.acme.Cart.add | no A-7 | true",
                "com.acme.Cart.add | can't mail 'ann' at a@x.io | com.acme.Cart.add | can't mail 'bo b' at b@y.io | true",
                "com.acme.Cart.lambda$add$0 | x | com.acme.Cart.lambda$add$12 | x | true",
                "com.acme.Cart$1.run | x | com.acme.Cart$4.run | x | true",
                "jdk.proxy2.$Proxy88.find | x | jdk.proxy3.$Proxy104.find | x | true",
                "com.acme.Cart$$SpringCGLIB$$0.add | x | com.acme.Cart$$SpringCGLIB$$1.add | x | true",
                "com.acme.Cart.add | out of stock | com.acme.Cart.add | card declined | false",
                "com.acme.Cart.add | can't add | com.acme.Cart.add | can't pay | false",
                "com.acme.Cart.add | x | com.acme.Cart.remove | x | false",
                "com.acme.Cart.step1 | x | com.acme.Cart.step2 | x | false"
            })
    void groupsByWhatStaysTheSame(String frame, String message, String otherFrame, String otherMessage, boolean same) {
        String first = fingerprints.of(thrown(frame, 10, message));
        String second = fingerprints.of(thrown(otherFrame, 99, otherMessage));

        assertThat(first.equals(second)).isEqualTo(same);
    }

    private static Exception thrown(String frame, int line, String message) {
        int dot = frame.lastIndexOf('.');
        Exception failure = new IllegalStateException(message);
        failure.setStackTrace(new StackTraceElement[] {
            new StackTraceElement(frame.substring(0, dot), frame.substring(dot + 1), "Cart.java", line)
        });
        return failure;
    }
}
