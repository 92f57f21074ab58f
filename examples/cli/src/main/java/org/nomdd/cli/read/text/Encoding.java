package org.nomdd.cli.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;

/**
 * Turns bytes into text: Unicode in any of its encodings, with or without a byte-order mark, else the code page that is
 * named, else Windows-1252.
 */
public final class Encoding {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final char DOS_END_OF_FILE = 0x1A;

    private Encoding() {}

    /** A byte-order mark overrules the encoding that is named. */
    public static Source decode(byte[] bytes, Optional<Charset> named, Source file) {
        Optional<Charset> marked = marked(new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1))
                .or(() -> named);
        ByteBuffer input = ByteBuffer.wrap(bytes);
        Source source = decode(input, marked.orElse(UTF_8), file);
        if (input.hasRemaining() && (marked.isPresent() || isMostlyUtf8(bytes))) {
            throw source.at(source.text().length()).error("this is not valid " + marked.orElse(UTF_8) + " text");
        }
        Source decoded = input.hasRemaining()
                ? file.withText(withoutMarks(new String(bytes, Charset.forName("windows-1252"))))
                : source;
        int zero = decoded.text().indexOf(0);
        if (zero >= 0) {
            throw decoded.at(zero).error("a zero byte: this is not a text file");
        }
        if (input.hasRemaining()) {
            source.at(source.text().length())
                    .warn("this is not UTF-8, so the file is read as Windows-1252;"
                            + " if names look wrong, name its code page with --encoding, or save it as UTF-8");
        }
        return decoded;
    }

    /** Whether the bytes are well-formed UTF-8, which text in a code page hardly ever is. */
    public static boolean isUtf8(byte[] bytes) {
        return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }

    /** A few bad bytes among good accents are damage, not another encoding. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        return new String(bytes, UTF_8)
                        .chars()
                        .map(c -> c < 0x80 ? 0 : c == 0xFFFD ? -1 : 1)
                        .sum()
                > 0;
    }

    /** Decodes up to the first malformed byte, and leaves the rest in {@code input}. */
    private static Source decode(ByteBuffer input, Charset charset, Source file) {
        CharBuffer text = CharBuffer.allocate(input.remaining());
        charset.newDecoder().decode(input, text, true);
        return file.withText(withoutMarks(text.flip().toString()));
    }

    /** The encoding that the first four bytes show, by a byte-order mark or by the zeros around an ASCII letter. */
    private static Optional<Charset> marked(String head) {
        if (head.startsWith("\357\273\277")) {
            return Optional.of(UTF_8);
        } else if (head.endsWith("\0\0")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (head.startsWith("\0\0")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        } else if (head.startsWith("\377\376") || head.startsWith("\0", 1)) {
            return Optional.of(UTF_16LE);
        } else if (head.startsWith("\376\377") || head.startsWith("\0")) {
            return Optional.of(UTF_16BE);
        }
        return Optional.empty();
    }

    private static String withoutMarks(String text) {
        int from = 0;
        while (text.startsWith(BYTE_ORDER_MARK, from)) {
            from++;
        }
        boolean dosEnd = text.length() > from && text.charAt(text.length() - 1) == DOS_END_OF_FILE;
        return text.substring(from, text.length() - (dosEnd ? 1 : 0));
    }
}
