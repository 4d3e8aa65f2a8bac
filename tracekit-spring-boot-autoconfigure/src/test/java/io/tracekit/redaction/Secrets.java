package io.tracekit.redaction;

import java.util.List;

/** Fake secrets, assembled at run time so that no scanner takes this file for a leak. */
final class Secrets {

    static final String AWS_KEY = "AKIA" + "FAKE".repeat(4);
    static final String JWT = "eyJ" + "FakeHeader" + ".eyJ" + "FakeClaims".repeat(3) + "." + "FakeSignature_-9";
    static final String CARD = "4111 1111 1111 1111";

    /** Each of these is replaced whole, wherever it stands. */
    static final List<Secret> ALL = List.of(
            new Secret("email", "jane.doe+shop@example.com"),
            new Secret("email", "o'neill@mail.example.co.uk"),
            new Secret("email", "jürgen@bücher.example"),
            new Secret("email", "jane%40example.com"),
            new Secret("ssn", "078-05-1120"),
            new Secret("credit_card", CARD),
            new Secret("credit_card", "4111-1111-1111-1111"),
            new Secret("credit_card", "4111%201111%201111%201111"),
            new Secret("credit_card", "5555555555554444"),
            new Secret("credit_card", "2223003122003222"),
            new Secret("credit_card", "3782 822463 10005"),
            new Secret("credit_card", "6011111111111117"),
            new Secret("credit_card", "3566002020360505"),
            new Secret("credit_card", "30569309025904"),
            new Secret("phone", "+1 (202) 555-0143"),
            new Secret("phone", "+442079460958"),
            new Secret("phone", "(202) 555-0143"),
            new Secret("phone", "202-555-0143"),
            new Secret("phone", "020 7946 0958"),
            new Secret("aws_key", AWS_KEY),
            new Secret("stripe_key", "sk_" + "live_" + "Fake0".repeat(5)),
            new Secret("api_key", "ghp" + "_" + "Fake".repeat(9)),
            new Secret("api_key", "github" + "_pat_" + "Fake_".repeat(16)),
            new Secret("api_key", "sk-" + "proj-" + "Fake0".repeat(9)),
            new Secret("api_key", "sk-" + "ant-api03-" + "Fake0".repeat(18)),
            new Secret("api_key", "xox" + "b-0000-0000-FakeFake"),
            new Secret("api_key", "AI" + "za" + "Fake0".repeat(7)),
            new Secret("jwt", JWT),
            new Secret("private_key", pem(3)));

    private Secrets() {}

    static String pem(int lines) {
        String label = "RSA PRIVATE" + " KEY-----";
        return "-----BEGIN " + label + "\n" + ("Fake".repeat(16) + "\n").repeat(lines) + "-----END " + label;
    }

    record Secret(String type, String text) {

        String marker() {
            return "[REDACTED:" + type + "]";
        }
    }
}
