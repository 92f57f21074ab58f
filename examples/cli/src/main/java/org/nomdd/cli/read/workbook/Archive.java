package org.nomdd.cli.read.workbook;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;

/** A workbook's zip file. Its parts are held to the limits, since a few kilobytes could unpack to fill the heap. */
final class Archive implements Closeable {
    /** Reads a part from its root element. */
    interface Reader {
        void read(Xml xml) throws XMLStreamException;
    }

    private static final int MOST_PARTS = 10_000;

    /** Tables shrink to about a tenth. A small part may shrink as much as it likes. */
    private static final int MOST_INFLATION = 100;

    private static final int SMALL_PART = 4 << 20;

    private final ZipFile zip;
    private final Map<String, ZipEntry> parts = new HashMap<>();

    Archive(Path path) throws IOException {
        zip = new ZipFile(path.toFile());
    }

    /** Checks the stated sizes. No part can be read before this. */
    void index(Source file) {
        if (zip.size() > MOST_PARTS) {
            throw file.error("has more parts than the limit of " + MOST_PARTS);
        }
        long room = Limits.WORKBOOK_BYTES;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            room -= entry.getSize();
            if (room < 0) {
                throw file.error("unpacks to more than the limit of " + (Limits.WORKBOOK_BYTES >> 20)
                        + " MiB for a workbook; save the sheet as CSV");
            }
            if (entry.getSize() > SMALL_PART && entry.getSize() / MOST_INFLATION > entry.getCompressedSize()) {
                throw file.error("unpacks to more than the limit of " + MOST_INFLATION
                        + " times its size; save the sheet as CSV");
            }
            parts.put(key(entry.getName()), entry);
        }
    }

    /** Writers differ in case, in the kind of slash, and in steps such as "../". */
    private static String key(String name) {
        return ("/" + name.replace('\\', '/'))
                .replaceAll("/(\\.?/)++", "/")
                .replaceAll("/[^/]++/\\.\\./", "/")
                .toLowerCase(Locale.ROOT);
    }

    boolean has(String part) {
        return parts.containsKey(key(part));
    }

    void read(String part, Reader reader) throws IOException, XMLStreamException {
        ZipEntry entry = parts.get(key(part));
        if (entry == null) {
            throw new ZipException("the part " + part + " is missing");
        }
        try (InputStream in = new Bounded(zip.getInputStream(entry), entry.getSize())) {
            reader.read(new Xml(in));
        }
    }

    void readIfPresent(String part, Reader reader) throws IOException, XMLStreamException {
        if (has(part)) {
            read(part, reader);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Holds a part to the size that the archive states for it, and its texts to what a parser can buffer. */
    private static final class Bounded extends FilterInputStream {
        /** A spreadsheet allows 32,767 characters in a cell. */
        private static final int LONGEST_TEXT = 1 << 20;

        private long left;
        private int sinceTag;

        Bounded(InputStream in, long size) {
            super(in);
            left = size;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int from, int most) throws IOException {
            int count = in.read(bytes, from, most);
            left -= Math.max(0, count);
            for (int at = from; at < from + count; at++) {
                sinceTag = bytes[at] == '<' ? 0 : sinceTag + 1;
            }
            if (left < 0 || sinceTag > LONGEST_TEXT) {
                throw new ZipException(
                        left < 0
                                ? "a part unpacks to more than its stated size"
                                : "a text is beyond the limit of 1 MiB");
            }
            return count;
        }
    }
}
