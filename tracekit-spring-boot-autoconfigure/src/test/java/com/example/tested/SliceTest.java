package com.example.tested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;

import com.example.tested.PricingApplication.Prices;
import io.tracekit.TracekitSdk;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mockito.Answers;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

class SliceTest {

    @Nested
    @WebMvcTest
    class Web {
        @Test
        void aControllerGetsAnSdkThatRunsItsWork(@Autowired Prices prices) {
            assertThat(prices.price()).isEqualTo(42);
        }
    }

    @Nested
    @JsonTest
    @Import(Checkout.class)
    class Mocked {
        @MockitoBean(answers = Answers.RETURNS_MOCKS)
        TracekitSdk tracekit;

        @Test
        void aMockTakesItsPlace(@Autowired Checkout checkout) {
            checkout.tracekit().markCritical();

            verify(tracekit).markCritical();
        }
    }

    record Checkout(TracekitSdk tracekit) {}
}
