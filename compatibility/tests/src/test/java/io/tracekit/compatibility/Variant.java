package io.tracekit.compatibility;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The ways in which {@link OutsideApplicationIT} starts its application. Each Boot line carries a few of them. */
enum Variant {
    LAZY_ON_3_5("3.5", "Tomcat started", "-Dspring.main.lazy-initialization=true"),
    JETTY_WITH_CONTEXT_PATH_ON_4_0("4.0", "Jetty started", "-Dserver.servlet.context-path=/shop"),
    LOG4J_WITH_MANAGEMENT_PORT_ON_4_1("4.1", "Tomcat started", "-Dmanagement.server.address=127.0.0.1"),
    AHEAD_OF_TIME_ON_4_2("4.2", "Starting AOT-processed", "-Dspring.aot.enabled=true");

    final String line;
    /** What its log must say. */
    final String evidence;

    private final List<String> settings;

    Variant(String line, String evidence, String... settings) {
        this.line = line;
        this.evidence = evidence;
        this.settings = List.of(settings);
    }

    String jar() {
        return "compatibility/boot-" + line + "/target/app.jar";
    }

    String contextPath() {
        return this == JETTY_WITH_CONTEXT_PATH_ON_4_0 ? "/shop" : "";
    }

    boolean hasManagementPort() {
        return this == LOG4J_WITH_MANAGEMENT_PORT_ON_4_1;
    }

    /** {@link BackgroundWorkIT} and {@link CrashIT} start each line on the other Java. */
    PackagedApplication start(List<String> arguments) throws IOException {
        List<String> launch = new ArrayList<>(settings);
        launch.addAll(Jvms.jar(jar()));
        return new PackagedApplication(
                line.matches("4\\.[01]") ? Jvms.java25() : Jvms.current(),
                launch,
                "Started OutsideApplication",
                arguments.toArray(String[]::new));
    }
}
