package io.tracekit.debugger;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracekit.debugger.breakpoints.CallSite;
import org.junit.jupiter.api.Test;

class CallSitesTest {

    private final CallSites sites = new CallSites(site -> {});

    @Test
    void aCallThatHasLostItsLineCountsAsTheKnownOneOfItsMethod() {
        CallSite known = site("com.acme.Cart.pay", 12);
        sites.add(known);

        assertThat(sites.withLine(site("com.acme.Cart.pay", 0))).isEqualTo(known);
        assertThat(sites.withLine(site("com.acme.Cart.pay", 30)).lineNumber()).isEqualTo(30);
        assertThat(sites.withLine(site("com.acme.Cart.add", 0)).lineNumber()).isZero();
    }

    private static CallSite site(String function, int line) {
        return new CallSite(function, "com/acme/Cart.java", line, "checkout");
    }
}
