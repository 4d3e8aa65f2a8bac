package io.tracekit.console;

import io.tracekit.console.http.AccessRules;
import io.tracekit.console.store.Retention;
import java.net.InetSocketAddress;

/** Where the console listens, whom it answers and how much it keeps. */
public record ConsoleSettings(InetSocketAddress address, AccessRules access, Retention retention) {}
