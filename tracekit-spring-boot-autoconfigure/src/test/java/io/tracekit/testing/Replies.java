package io.tracekit.testing;

import java.util.Arrays;
import java.util.List;

/** One answer in each provider's format: "Hello wörld", a call of get_weather, 100 tokens in (40 cached) and 20 out. */
public record Replies(
        String path, String provider, String finishReason, String request, String plain, List<String> events) {

    private static final String CHAT_USAGE = """
            "usage":{"prompt_tokens":100,"completion_tokens":20,"total_tokens":120,\
            "prompt_tokens_details":{"cached_tokens":40,"audio_tokens":0}}""";
    private static final String CHUNK =
            "{\"id\":\"id-1\",\"object\":\"chat.completion.chunk\",\"model\":\"m-4.1-2025-04-14\",";
    private static final String RESPONSE = """
            {"id":"id-1","object":"response","status":"completed","error":null,"incomplete_details":null,\
            "model":"m-4.1-2025-04-14","output":[{"type":"message","id":"msg_1","status":"completed",\
            "role":"assistant","content":[{"type":"output_text","text":"Hello wörld","annotations":[]}]},\
            {"type":"function_call","call_id":"call_1","name":"get_weather","arguments":"{}"}],\
            "tools":[{"type":"function","name":"unused"}],"usage":{"input_tokens":100,\
            "input_tokens_details":{"cached_tokens":40},"output_tokens":20,"total_tokens":120}}""";

    public static final Replies CHAT = new Replies(
            "/gateway/v1/chat/completions",
            "openai",
            "tool_calls",
            "{\"messages\":[{\"content\":\"%s\",\"role\":\"user\"}],\"model\":\"m-4.1\",\"stream\":%b}",
            """
            {"id":"id-1","object":"chat.completion","model":"m-4.1-2025-04-14","choices":[{"index":0,
              "message":{"role":"assistant","content":"Hello w\\u00f6rld","tool_calls":[{"id":"call_1",
              "type":"function","function":{"name":"get_weather","arguments":"{\\"model\\":\\"}\\"}"}}]},
              "finish_reason":"tool_calls"}],""" + CHAT_USAGE + "}",
            events(
                    CHUNK
                            + "\"choices\":[{\"index\":0,\"delta\":{\"content\":\"Hello\"},\"finish_reason\":null}],\"usage\":null}",
                    CHUNK + "\"choices\":[{\"index\":0,\"delta\":{\"content\":\" wörld\"}}]}",
                    CHUNK + """
                            "choices":[{"index":0,"delta":{"tool_calls":[{"index":0,"id":"call_1","type":"function",\
                            "function":{"name":"get_weather","arguments":""}}]}}]}""",
                    CHUNK + "\"choices\":[{\"index\":0,\"delta\":{},\"finish_reason\":\"tool_calls\"}]}",
                    CHUNK + "\"choices\":[]," + CHAT_USAGE + "}",
                    "[DONE]"));

    public static final Replies RESPONSES = new Replies(
            "/v1/responses",
            "openai",
            "completed",
            "{\"model\":\"m-4.1\",\"input\":\"%s\",\"stream\":%b}",
            RESPONSE,
            events("""
                    {"type":"response.created","response":{"id":"id-1","status":"in_progress","output":[],"usage":null}}
                    {"type":"response.output_text.delta","item_id":"msg_1","output_index":0,"delta":"Hello"}
                    {"delta":" wörld","type":"response.output_text.delta"}
                    {"type":"response.output_text.done","text":"Hello wörld"}
                    {"type":"response.output_item.added","item":{"type":"function_call","name":"get_weather"}}
                    {"type":"response.function_call_arguments.delta","delta":"{}"}
                    {"type":"response.output_item.done","item":{"type":"function_call","name":"get_weather"}}
                    {"type":"response.completed","response":""" + RESPONSE + "}"));

    public static final Replies MESSAGES = new Replies("/v1/messages", "anthropic", "tool_use", """
            {"model":"m-4.1","max_tokens":50,"messages":[{"role":"user","content":[{"type":"text","text":"%s"}]}],
             "stream":%b}""", """
            {"id":"id-1","type":"message","role":"assistant","model":"m-4.1-2025-04-14","content":[
              {"type":"text","text":"Hello wörld"},
              {"type":"tool_use","id":"toolu_1","name":"get_weather","input":{"name":"Oslo"}}],
              "stop_reason":"tool_use","stop_sequence":null,"usage":{"input_tokens":50,
              "cache_creation_input_tokens":10,"cache_read_input_tokens":40,"output_tokens":20}}""", events("""
                    {"type":"message_start","message":{"id":"id-1","type":"message","model":"m-4.1-2025-04-14",\
                    "content":[],"stop_reason":null,"usage":{"input_tokens":50,"cache_creation_input_tokens":10,\
                    "cache_read_input_tokens":40,"output_tokens":1}}}
                    {"type":"content_block_start","index":0,"content_block":{"type":"text","text":""}}
                    {"type": "ping"}
                    {"type":"content_block_delta","index":0,"delta":{"type":"text_delta","text":"Hello"}}
                    {"type":"content_block_delta","index":0,"delta":{"type":"text_delta","text":" wörld"}}
                    {"type":"content_block_stop","index":0}
                    {"type":"content_block_start","index":1,\
                    "content_block":{"type":"tool_use","id":"toolu_1","name":"get_weather","input":{}}}
                    {"type":"content_block_delta","index":1,"delta":{"type":"input_json_delta","partial_json":"{"}}
                    {"type":"content_block_delta","index":1,"delta":{"type":"input_json_delta","partial_json":"}"}}
                    {"type":"content_block_stop","index":1}
                    {"type":"message_delta","delta":{"stop_reason":"tool_use"},"usage":{"output_tokens":20}}
                    {"type":"message_stop"}"""));

    public static List<Replies> all() {
        return List.of(CHAT, RESPONSES, MESSAGES);
    }

    static List<String> events(String... lines) {
        return Arrays.stream(lines)
                .flatMap(String::lines)
                .map(data -> data.replaceFirst("^(?:\\{\"type\": ?\"([\\w.]+)\")?.*", "event: $1\ndata: $0\n\n")
                        .replace("event: \n", ""))
                .toList();
    }

    public String request(String prompt, boolean streamed) {
        return request.formatted(prompt, streamed);
    }

    @Override
    public String toString() {
        return path;
    }
}
