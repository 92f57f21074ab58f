package org.nomdd.cli.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A file's text.
 *
 * @param name the file, as messages call it
 * @param text its decoded content
 * @param leastDecimals the times are scaled as if one of them had this many decimals
 * @param warnings takes what the user should know, although it does not stop the reading
 */
record Source(String name, String text, int leastDecimals, Consumer<String> warnings) {
    /** Reads and decodes a file, or standard input if it is called "-". */
    static Source load(Path file, int leastDecimals, Consumer<String> warnings) {
        Source unread = new Source(file.toString(), "", leastDecimals, warnings);
        try {
            return Encoding.decode(unread.name.equals("-") ? unread.bytes(System.in) : unread.bytes(file), unread);
        } catch (NoSuchFileException missing) {
            throw unread.error("there is no such file");
        } catch (AccessDeniedException denied) {
            throw unread.error("there is no permission to read it");
        } catch (IOException failure) {
            throw unread.error("cannot be read: " + failure.getMessage());
        }
    }

    private byte[] bytes(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw error("is a folder; name the files in it");
        }
        checkSize(Files.size(file));
        try (InputStream in = Files.newInputStream(file)) {
            return bytes(in);
        }
    }

    private byte[] bytes(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Limits.BYTES + 1);
        checkSize(bytes.length);
        return bytes;
    }

    private void checkSize(long bytes) {
        if (bytes > Limits.BYTES) {
            throw error("is larger than the limit of " + (Limits.BYTES >> 20) + " MiB");
        }
    }

    Source withText(String text) {
        return new Source(name, text, leastDecimals, warnings);
    }

    /** An empty token that marks a place. */
    Token at(int offset) {
        return new Token(this, Math.max(0, Math.min(offset, text.length())), 0, "");
    }

    /** The offset of the line after the one that holds {@code offset}, whatever ends it. */
    int nextLine(int offset) {
        for (int at = offset; at < text.length(); at++) {
            if (text.charAt(at) == '\n' || (text.charAt(at) == '\r' && !text.startsWith("\n", at + 1))) {
                return at + 1;
            }
        }
        return text.length() + 1;
    }

    InputException error(String cause) {
        return new InputException(name + ": " + cause);
    }

    void warn(String cause) {
        warnings.accept(name + ": " + cause);
    }
}
