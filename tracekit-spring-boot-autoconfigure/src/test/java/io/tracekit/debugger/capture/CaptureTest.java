package io.tracekit.debugger.capture;

import static io.tracekit.debugger.capture.Captures.LIMITS;
import static io.tracekit.debugger.capture.Captures.OBJECTS;
import static io.tracekit.debugger.capture.Captures.body;
import static io.tracekit.debugger.capture.Captures.copy;
import static io.tracekit.debugger.capture.Captures.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings({"serial", "JdkObsolete"})
class CaptureTest {

    private final AtomicInteger calls = new AtomicInteger();

    record Item(String name, Object detail) {}

    static Stream<Arguments> values() {
        return Stream.of(
                arguments(new BigDecimal("12.50"), "12.50"),
                arguments(Long.MAX_VALUE, "9223372036854775807"),
                arguments(Double.NaN, "'NaN'"),
                arguments(LocalDate.of(2026, 1, 2), "'2026-01-02'"),
                arguments(new UUID(0, 10), "'00000000-0000-0000-0000-00000000000a'"),
                arguments(Optional.of(DayOfWeek.MONDAY), "'MONDAY'"),
                arguments(Optional.empty(), "null"),
                arguments(OptionalInt.of(3), "3"),
                arguments(new AtomicReference<>(new AtomicInteger(4)), "4"),
                arguments(new StringBuilder("ab"), "'ab'"),
                arguments(URI.create("https://shop.test/a"), "'https://shop.test/a'"),
                arguments(new int[] {1, 2}, "[1,2]"),
                arguments(new byte[3], "{'_type':'byte[]','_length':3}"),
                arguments(Stream.of(1, null).toList(), "[1,null]"),
                arguments(new TreeSet<>(Set.of("b", "a")), "['a','b']"),
                arguments(Map.of(1, new Item("tea", null)), "{'1':{'name':'tea','detail':null}}"),
                arguments(new Error("no"), "{'message':'no','_type':'java.lang.Error'}"),
                arguments(List.of(List.of(List.of(List.of(1)))), "[[[{'_truncated':true,'_depth':3,'_length':1}]]]"),
                arguments(4_111_111_111_111_111L, "'[REDACTED:credit_card]'"),
                arguments("ann@example.com".toCharArray(), "'[REDACTED:email]'"),
                arguments(Map.entry("apiKey", List.of(1)), "{'apiKey':'[REDACTED:sensitive_name]'}"));
    }

    @ParameterizedTest
    @MethodSource("values")
    void showsCommonValues(Object value, String json) {
        assertThat(shown(value)).isEqualTo(json);
    }

    @Test
    void runsNoneOfTheApplicationsCode() {
        Spy spy = new Spy(1);
        TreeSet<Spy> sorted = new TreeSet<>(List.of(spy, new Spy(2)));
        List<Object> values = List.of(
                spy,
                new HashMap<>(Map.of(spy, spy)),
                new TreeMap<>(Map.of(spy, spy)),
                sorted.headSet(new Spy(2)),
                new SpyList(),
                Collections.unmodifiableList(new SpyList()),
                Collections.synchronizedList(new SpyList()),
                new SpyDecimal(),
                new SpyException());
        calls.set(0);

        String shown = shown(values);
        values.forEach(value -> OBJECTS.member(value, "rank"));
        values.forEach(value -> OBJECTS.member(value, "active"));
        values.forEach(value -> OBJECTS.element(value, 0));

        assertThat(calls).hasValue(0);
        assertThat(shown).contains("{'rank':1}", "{'_type':'java.util.Collections$UnmodifiableRandomAccessList'}");
    }

    @Test
    void readsOneMemberOrElement() {
        Map<Object, Object> recent = new LinkedHashMap<>(4, 1, true);
        recent.put("a", 1);
        recent.put(DayOfWeek.MONDAY, 2);

        assertThat(OBJECTS.member(recent, "MONDAY")).isEqualTo(2);
        assertThat(OBJECTS.member(recent, "a")).isEqualTo(1);
        assertThat(recent.values()).containsExactly(1, 2);
        assertThat(OBJECTS.member(new Item("tea", null), "name")).isEqualTo("tea");
        assertThat(OBJECTS.member(new Error("no"), "message")).isEqualTo("no");
        assertThat(OBJECTS.element(new LinkedList<>(List.of(7, 8)), 1)).isEqualTo(8);
        assertThat(OBJECTS.element(new int[1], 1)).isNull();
    }

    @Test
    void keepsACopyAndSurvivesCycles() {
        StringBuilder text = new StringBuilder("before");
        List<Object> list = new ArrayList<>(List.of(text));
        list.add(list);

        Snapshot snapshot = copy(Map.of("list", list), LIMITS);
        text.append(" and after");
        list.clear();

        assertThat(body(snapshot)).contains("['before',{'_type':'java.util.ArrayList','_cycle':true}]");
    }

    @Test
    void survivesConcurrentModification() throws InterruptedException {
        List<Integer> list = new ArrayList<>(Collections.nCopies(90, 1));
        AtomicBoolean done = new AtomicBoolean();
        Thread writer = new Thread(() -> {
            while (!done.get()) {
                list.add(list.remove(0));
            }
        });
        writer.start();
        try {
            for (int i = 0; i < 500; i++) {
                assertThat(copy(Map.of("list", list, "n", 1), LIMITS).variables())
                        .containsEntry("n", 1);
            }
        } finally {
            done.set(true);
            writer.join();
        }
    }

    @Test
    void boundsItsWorkAndLeavesRoomForLaterVariables() {
        Object wide = 1;
        for (int level = 0; level < 10; level++) {
            wide = Collections.nCopies(1_000_000, wide);
        }

        Snapshot snapshot = copy(new TreeMap<>(Map.of("a", wide, "z", List.of(1))), LIMITS.adjusted(99, 0, 0));

        assertThat(snapshot.weight()).isLessThan(4 * 65_536);
        assertThat(body(snapshot)).contains("{'_truncated':true,'_length':1000000}", "'z':[1]");
    }

    @Test
    void redactsKeysAndSecretsAtTheCutAndFlagsThem() {
        Map<String, Object> byMail = new TreeMap<>(Map.of("a@example.com", 1, "b@example.com", 2));
        String straddling = "x ".repeat(124) + "4111 1111 1111 1111" + " y".repeat(5000);

        String body = body(copy(Map.of("m", byMail, "i", new Item(straddling, Map.of("pwd", "hunter2"))), LIMITS));

        assertThat(body)
                .doesNotContain("example.com", "4111", "hunter2")
                .contains("{'[REDACTED:email]':1,'[REDACTED:email]#2':2}", "'variable':'i.detail.pwd'");
    }

    @Test
    void shrinksTheLargestValuesFirst() {
        Map<String, Object> variables =
                Map.of("big", Collections.nCopies(500, "é".repeat(200)), "small", new Item("tea", 1));

        for (int max = 600; max < 9000; max += 371) {
            String body = body(copy(variables, LIMITS.adjusted(0, max, 0)));

            assertThat(body.replace("é", "ee")).hasSizeLessThanOrEqualTo(max);
            assertThat(body).contains("'small':{'name':'tea','detail':1}", "'_length':500");
        }
        assertThat(body(copy(variables, LIMITS.adjusted(0, 100, 0)))).contains("'_max_payload':100", "_payload_size");
    }

    final class Spy implements Comparable<Spy> {
        final int rank;

        Spy(int rank) {
            this.rank = rank;
        }

        public int getRank() {
            calls.incrementAndGet();
            return rank;
        }

        public boolean isActive() {
            return calls.incrementAndGet() > 0;
        }

        @Override
        public int compareTo(Spy other) {
            calls.incrementAndGet();
            return Integer.compare(rank, other.rank);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Spy spy && compareTo(spy) == 0;
        }

        @Override
        public int hashCode() {
            calls.incrementAndGet();
            return rank;
        }

        @Override
        public String toString() {
            return "call " + calls.incrementAndGet();
        }
    }

    final class SpyList extends ArrayList<Object> {
        @Override
        public int size() {
            return calls.incrementAndGet();
        }

        @Override
        public Iterator<Object> iterator() {
            calls.incrementAndGet();
            return super.iterator();
        }
    }

    final class SpyDecimal extends BigDecimal {
        SpyDecimal() {
            super(1);
        }

        @Override
        public String toString() {
            return "call " + calls.incrementAndGet();
        }
    }

    final class SpyException extends Exception {
        @Override
        public String getMessage() {
            return "call " + calls.incrementAndGet();
        }

        @Override
        public synchronized Throwable getCause() {
            calls.incrementAndGet();
            return null;
        }
    }
}
