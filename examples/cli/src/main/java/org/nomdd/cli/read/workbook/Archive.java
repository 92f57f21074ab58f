package org.nomdd.cli.read.workbook;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;

/**
 * A workbook's zip file, gone through once in little memory before the library opens it. The library believes what a
 * file says about its sizes, so a few kilobytes could fill the heap.
 */
final class Archive {
    private static final int MOST_PARTS = 10_000;

    /** Tables shrink to about a tenth. A small part may shrink as much as it likes. */
    private static final int MOST_INFLATION = 100;

    private static final int SMALL_PART = 4 << 20;

    private final Source file;
    private final Map<String, Part> parts = new HashMap<>();

    Archive(Path path, Source file) throws IOException {
        this.file = file;
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.size() > MOST_PARTS) {
                throw file.error("has more parts than the limit of " + MOST_PARTS);
            }
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw file.error("is an archive, but no .xlsx workbook; save it as .xlsx or as CSV");
            }
            checkSizes(entries);
            for (ZipEntry entry : entries) {
                try (Bounded in = new Bounded(zip.getInputStream(entry), entry.getSize())) {
                    parts.put(entry.getName().toLowerCase(Locale.ROOT), new Part(in, file));
                    in.finish();
                }
            }
        }
        int texts = parts.values().stream().mapToInt(Part::texts).max().orElse(0);
        if (parts.values().stream().anyMatch(part -> part.lastTextUsed() >= texts)) {
            throw new ZipException("a cell refers to a text that is not there");
        }
    }

    private void checkSizes(List<? extends ZipEntry> entries) {
        long room = Limits.WORKBOOK_BYTES;
        for (ZipEntry entry : entries) {
            room -= entry.getSize();
            if (room < 0) {
                throw file.error("unpacks to more than the limit of " + (Limits.WORKBOOK_BYTES >> 20)
                        + " MiB for a workbook; save the sheet as CSV");
            }
            if (entry.getSize() > SMALL_PART && entry.getSize() / MOST_INFLATION > entry.getCompressedSize()) {
                throw file.error("unpacks to more than the limit of " + MOST_INFLATION
                        + " times its size; save the sheet as CSV");
            }
        }
    }

    boolean hasStyles() {
        return parts.values().stream().anyMatch(Part::hasStyles);
    }

    /** The part that holds the sheet which the workbook knows by this id. */
    Part sheet(String id) throws ZipException {
        Part index = parts.get("xl/_rels/workbook.xml.rels");
        String target = index == null ? "" : index.target(id).toLowerCase(Locale.ROOT);
        Part part = parts.get(target.startsWith("/") ? target.substring(1) : "xl/" + target);
        if (part == null) {
            throw new ZipException("a sheet is missing");
        }
        return part;
    }

    /** Holds a part to the size that the archive states for it, and its texts to what a parser can buffer. */
    private static final class Bounded extends FilterInputStream {
        /** A spreadsheet allows 32,767 characters in a cell. */
        private static final int LONGEST_TEXT = 1 << 20;

        private long left;
        private int sinceTag;
        private boolean isParsed = true;
        private @Nullable ZipException fault;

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
            for (int at = from; isParsed && at < from + count; at++) {
                sinceTag = bytes[at] == '<' ? 0 : sinceTag + 1;
            }
            if (left < 0 || sinceTag > LONGEST_TEXT) {
                fault = new ZipException(
                        left < 0
                                ? "a part unpacks to more than its stated size"
                                : "a text is beyond the limit of 1 MiB");
                throw fault;
            }
            return count;
        }

        /** Counts what the parser has left, and throws what it has swallowed. */
        void finish() throws IOException {
            if (fault != null) {
                throw fault;
            }
            isParsed = false;
            transferTo(OutputStream.nullOutputStream());
        }

        /** The XML parser closes what it has read, but the rest of the part is yet to be counted. */
        @Override
        public void close() {}
    }
}
