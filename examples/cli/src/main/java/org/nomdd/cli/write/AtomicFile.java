package org.nomdd.cli.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file so that a reader, or a crash, finds either all of the old content or all of the new. */
public final class AtomicFile {
    /** What goes into a file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** The same for a file that is not text. */
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Throws an {@link UncheckedIOException} now if the file plainly cannot be written later. */
    public static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling(".");
        if (Files.isDirectory(file)) {
            throw failure(file, new IOException("it is a folder"));
        } else if (!Files.isDirectory(folder)) {
            throw failure(file, new IOException("its folder does not exist"));
        } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw failure(file, new AccessDeniedException(file.toString()));
        }
    }

    /** Writes UTF-8 text. The message of an {@link UncheckedIOException} names the file and the cause. */
    public static void write(Path file, Content content) {
        writeBytes(file, bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8.newEncoder()));
            content.writeTo(out);
            out.flush();
        });
    }

    /** The same for bytes. */
    public static void writeBytes(Path file, Bytes content) {
        checkWritable(file);
        try {
            if (!Files.exists(file)) {
                replace(file.toAbsolutePath(), content);
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), content);
            } else {
                // A pipe or a device must be written to, not replaced.
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.writeTo(out);
                }
            }
        } catch (IOException cause) {
            throw failure(file, cause);
        }
    }

    private static void replace(Path target, Bytes content) throws IOException {
        Path draft = target.resolveSibling(".nomdd-" + UUID.randomUUID() + ".tmp");
        // Ctrl-C does not run a finally block.
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel))) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static UncheckedIOException failure(Path file, IOException cause) {
        String reason = cause instanceof AccessDeniedException ? "there is no permission" : cause.getMessage();
        return new UncheckedIOException(file + ": cannot be written: " + reason, cause);
    }
}
