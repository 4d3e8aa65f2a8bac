package io.tracekit.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.bson.BsonDocument;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;

/**
 * Speaks enough of MongoDB's wire protocol for the real drivers, and stores nothing. A find has three batches of one
 * document. The collection {@code broken} refuses commands, and {@code unique} refuses inserts.
 */
public final class MongoWireServer implements AutoCloseable {

    private static final int OP_REPLY = 1;
    private static final int OP_QUERY = 2004;
    private static final int OP_MSG = 2013;

    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    public MongoWireServer() throws IOException {
        threads.execute(this::accept);
    }

    public String uri() {
        return "mongodb://127.0.0.1:" + listener.getLocalPort() + "/shop";
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                clients.add(client);
                threads.execute(() -> serve(client));
            }
        } catch (IOException closed) {
            // Closing the listener is how this loop ends.
        }
    }

    private static void serve(Socket client) {
        try (client) {
            InputStream in = client.getInputStream();
            for (byte[] head = in.readNBytes(16); head.length == 16; head = in.readNBytes(16)) {
                ByteBuffer header = littleEndian(head);
                byte[] body = in.readNBytes(header.getInt(0) - 16);
                boolean legacy = header.getInt(12) == OP_QUERY;
                int start = legacy ? 4 + "admin.$cmd\0".length() + 8 : 5;
                BsonDocument command =
                        new RawBsonDocument(body, start, littleEndian(body).getInt(start));
                ByteBuffer answer = new RawBsonDocument(BsonDocument.parse(answer(command)), new BsonDocumentCodec())
                        .getByteBuffer()
                        .asNIO();
                ByteBuffer reply = littleEndian(new byte[16 + (legacy ? 20 : 5) + answer.remaining()]);
                reply.putInt(reply.capacity()).putInt(0).putInt(header.getInt(4));
                if (legacy) {
                    reply.putInt(OP_REPLY).putInt(0).putLong(0).putInt(0).putInt(1);
                } else {
                    reply.putInt(OP_MSG).putInt(0).put((byte) 0);
                }
                client.getOutputStream().write(reply.put(answer).array());
            }
        } catch (IOException closed) {
            // The client or the test is done with this connection.
        }
    }

    private static String answer(BsonDocument command) {
        String name = command.getFirstKey();
        String collection = command.isString(name) ? command.getString(name).getValue() : "";
        if (collection.equals("broken")) {
            return "{ok: 0, code: 2, codeName: 'BadValue', errmsg: 'bad operand \"hidden-value\"'}";
        }
        if (collection.equals("unique")) {
            return "{ok: 1, n: 0, writeErrors: [{index: 0, code: 11000, errmsg: 'E11000 duplicate key error"
                    + " collection: shop.unique index: name_1 dup key: { name: \"hidden-value\" }'}]}";
        }
        return switch (name) {
            case "find", "aggregate" -> cursor("firstBatch", name.equals("find") ? 2 : 0);
            case "getMore" -> cursor("nextBatch", command.getInt64(name).getValue() - 1);
            case "hello", "isMaster", "ismaster" ->
                "{ok: 1, ismaster: true, isWritablePrimary: true, minWireVersion: 0, maxWireVersion: 21}";
            default -> "{ok: 1, n: 1, nModified: 1}";
        };
    }

    private static String cursor(String batch, long id) {
        return "{ok: 1, cursor: {id: NumberLong(" + id + "), ns: 'shop.orders', " + batch + ": [{n: 1}]}}";
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket client : clients) {
            client.close();
        }
        threads.shutdownNow();
    }
}
