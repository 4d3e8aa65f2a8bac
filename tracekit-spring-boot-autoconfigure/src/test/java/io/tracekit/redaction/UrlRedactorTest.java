package io.tracekit.redaction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlRedactorTest {

    private final Redactor redactor = Redactor.standard();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://jo:fake@h.example/a                  | https://h.example/a
            https://jo@corp:p@ss@h:8443?a=1              | https://h:8443?a=1
            jdbc:mysql://jo:pa/ss@db/shop                | jdbc:mysql://db/shop
            /f?X-Amz-Signature=a&X-Amz-Credential=b&v=1  | /f?X-Amz-Signature=~&X-Amz-Credential=~&v=1
            /f?sig=a&Signature=b&access_token=c&sig=     | /f?sig=~&Signature=~&access_token=~&sig=
            /f?pass%77ord=a&user%5Btoken%5D=b            | /f?pass%77ord=~&user%5Btoken%5D=~
            /login?code=fakefakefakefake&state=1         | /login?code=~&state=1
            /cart;jsessionid=FAKE?a=1                    | /cart;jsessionid=~?a=1
            /#access_token=a&b=1                         | /#access_token=~&b=1
            /#/reset?sig=a&b=1                           | /#/reset?sig=~&b=1
            /users/jo%40example.com/a%20b                | /users/[REDACTED:email]/a%20b
            /?q=to+j%C3%BC%2Bx%40example%2Ecom%2C+ok     | /?q=[REDACTED:email]%2C+ok
            /?q=jo%2540example.com                       | /?q=[REDACTED:email]
            /?q=4111+1111+1111+1111&p=%2B442079460958    | /?q=[REDACTED:credit_card]&p=[REDACTED:phone]
            /?next=%2Fa%3Ftoken%3Dfake%26b%3D1           | /?next=%2Fa%3Ftoken%3D[REDACTED:oauth_token]%26b%3D1
            """)
    void hidesSecretsAndKeepsTheRestAsTyped(String url, String pattern) {
        String expected = pattern.replace("~", Redactor.SENSITIVE_NAME);

        assertThat(redactor.url(url)).isEqualTo(expected);
        assertThat(redactor.url(expected)).isEqualTo(expected);
        assertThat(redactor.text(expected)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "?#",
                "https://h:8443/@jo/pkg@1.2.3?code=US&&flag&q=a+b%20c#top",
                "http://[::1]:8080/a?broken=%zz%&half=%E2%82",
                "/orders/1234567890123456"
            })
    void returnsACleanUrlAsItIs(String url) {
        assertThat(redactor.url(url)).isSameAs(url);
    }

    @Test
    void stillDropsCredentialsWhenScanningIsOff() {
        assertThat(Redactor.disabled().url("https://jo:fake@h/a?sig=x&mail=jo%40example.com"))
                .isEqualTo("https://h/a?sig=[REDACTED:sensitive_name]&mail=jo%40example.com");
    }

    @Test
    void redactsABareQuery() {
        assertThat(redactor.query("a=1&apiKey=x")).isEqualTo("a=1&apiKey=[REDACTED:sensitive_name]");
    }

    @Test
    void cutsAnEndlessUrlBetweenItsParts() {
        String filler = "a".repeat(UrlRedactor.MAX_CHARS - 30);

        assertThat(Redactor.standard().url("https://u:p@shop/?token=" + filler + "&josephine@example.com"))
                .isEqualTo("https://shop/?token=[REDACTED:sensitive_name]&…");
        assertThat(Redactor.standard().url("https://shop/a/" + filler + filler)).isEqualTo("https://shop/a/…");
    }
}
