package io.tracekit.debugger.probe;

import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.util.List;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Gets the JVM's instrumentation: from a {@code -javaagent} if there is one, or else by attaching. */
final class Agent {

    static final String REMEDY = "Start the JVM with -javaagent:byte-buddy-agent.jar. Checkpoints work without it";

    private static final List<String> PROHIBITIONS =
            List.of("-XX:+DisableAttachMechanism", "-XX:-EnableDynamicAgentLoading");

    private Agent() {}

    /** May take a second or two, since the JVM lets only another process attach to it. */
    static Instrumentation obtain() {
        try {
            return ByteBuddyAgent.getInstrumentation();
        } catch (IllegalStateException notInstalled) {
            List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
            for (String prohibition : PROHIBITIONS) {
                if (options.contains(prohibition)) {
                    throw new IllegalStateException(prohibition + " forbids it", notInstalled);
                }
            }
            return ByteBuddyAgent.install();
        }
    }
}
