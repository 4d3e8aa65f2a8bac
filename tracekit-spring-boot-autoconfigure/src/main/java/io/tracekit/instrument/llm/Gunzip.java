package io.tracekit.instrument.llm;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Inflates a body if it starts like gzip. The header cannot tell, since some HTTP libraries inflate and leave it in
 * place. The JDK's gzip stream pulls its input, and so would block.
 */
final class Gunzip implements AutoCloseable {

    private static final int MAGIC = 0x1F;
    private static final int FIXED_HEADER = 10;
    private static final int CHECKSUM = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private final ByteSink sink;
    private final ByteBuffer header = ByteBuffer.allocate(512);
    private boolean plain;
    private @Nullable Inflater inflater;

    Gunzip(ByteSink sink) {
        this.sink = sink;
    }

    void feed(ByteBuffer chunk) throws DataFormatException {
        while (!plain && inflater == null && chunk.hasRemaining()) {
            plain = header.position() == 0 && chunk.get(chunk.position()) != MAGIC;
            if (!plain && header.put(chunk.get()).position() == headerLength()) {
                inflater = new Inflater(true);
            }
        }
        if (inflater == null) {
            pass(chunk);
            return;
        }
        ByteBuffer inflated = ByteBuffer.allocate(1024);
        inflater.setInput(chunk);
        while (inflater.inflate(inflated.clear()) > 0) {
            pass(inflated.flip());
        }
    }

    private void pass(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            sink.accept(bytes.get() & 0xFF);
        }
    }

    /** Is larger than what has been read for as long as the header is incomplete. */
    private int headerLength() {
        int flags = header.get(3);
        int length = FIXED_HEADER;
        if ((flags & EXTRA) != 0) {
            length += 2 + (header.get(length) & 0xFF) + ((header.get(length + 1) & 0xFF) << 8);
        }
        for (int texts = Integer.bitCount(flags & (NAME | COMMENT)); texts > 0; texts--) {
            while (length < header.position() && header.get(length) != 0) {
                length++;
            }
            length++;
        }
        return length + (flags & CHECKSUM);
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
        }
    }
}
