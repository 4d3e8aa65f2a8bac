package io.tracekit.instrument.llm;

/** Passes on a JSON body, or the data of each event of an event stream. Gateways mislabel these, so it looks itself. */
final class JsonOrEvents implements ByteSink {

    private static final String DATA = "data:";
    private static final int OTHER_FIELD = -1;

    private final JsonScanner json;
    private boolean started;
    private boolean plain;
    private boolean afterCarriageReturn;
    private int matched;

    JsonOrEvents(JsonScanner json) {
        this.json = json;
    }

    @Override
    public void accept(int next) {
        if (!started) {
            // White space, or a byte order mark.
            if (next <= ' ' || next >= 0x80) {
                return;
            }
            started = true;
            plain = next == '{';
        }
        if (plain) {
            json.accept(next);
        } else {
            inEvent(next);
        }
    }

    private void inEvent(int next) {
        if (next == '\r' || (next == '\n' && !afterCarriageReturn)) {
            if (matched == 0) {
                json.reset();
            }
            matched = 0;
        } else if (matched == DATA.length()) {
            json.accept(next);
        } else if (next != '\n' && matched != OTHER_FIELD) {
            matched = next == DATA.charAt(matched) ? matched + 1 : OTHER_FIELD;
        }
        afterCarriageReturn = next == '\r';
    }
}
