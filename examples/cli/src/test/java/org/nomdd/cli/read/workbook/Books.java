package org.nomdd.cli.read.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook's XML by hand, so that the reader is tested against the format and not against its own library. */
final class Books {
    /** The format of each style, by its index. */
    private static final List<String> FORMATS = List.of(
            "0",
            "14",
            "22",
            "20",
            "46",
            "[$-F800]dddd\\, mmmm\\ dd",
            "0\\ &quot;min&quot;",
            "[Red]#,##0.00 &quot;USD&quot;");

    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final List<String> texts = new ArrayList<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder links = new StringBuilder();

    /**
     * Adds a sheet, hidden if its name starts with a dot. A tilde ends a row and a comma a cell. "1.5@3" is a number in
     * style 3, "=1.5" a formula with that value, and a cell that starts with a bracket is the rest of its element.
     */
    Books sheet(String name, String rows) {
        int id = parts.size() + 1;
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        int row = 0;
        for (String line : rows.split("~", -1)) {
            xml.append("<row r='").append(++row).append("'>");
            char column = 'A';
            for (String cell : line.split(",", -1)) {
                xml.append("<c r='")
                        .append(column++)
                        .append(row)
                        .append("'")
                        .append(cell(cell))
                        .append("</c>");
            }
            xml.append("</row>");
        }
        parts.put("xl/worksheets/sheet" + id + ".xml", xml + "</sheetData></worksheet>");
        sheets.append(
                "<sheet name='%s' r:id='r%d'%s/>".formatted(name, id, name.startsWith(".") ? " state='hidden'" : ""));
        links.append("<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(id, id));
        return this;
    }

    private String cell(String text) {
        if (text.isEmpty() || text.startsWith("[")) {
            return text.isEmpty() ? ">" : text.substring(1);
        } else if (!text.matches("=?[-\\d.E]+(@\\d)?")) {
            texts.add(text);
            return " t='s'><v>" + (texts.size() - 1) + "</v>";
        }
        String[] value = (text.replace("=", "") + "@0").split("@", -1);
        return " s='%s'>%s<v>%s</v>".formatted(value[1], text.startsWith("=") ? "<f>A1*2</f>" : "", value[0]);
    }

    /** All the parts, by name. */
    Map<String, String> parts() {
        Map<String, String> all = new LinkedHashMap<>(parts);
        all.put("[Content_Types].xml", """
                <Types><Override PartName='/xl/workbook.xml' ContentType='#sheet.main+xml'/>
                <Override PartName='/xl/styles.xml' ContentType='#styles+xml'/>
                <Override PartName='/xl/sharedStrings.xml' ContentType='#sharedStrings+xml'/></Types>
                """.replace("#", TYPES));
        all.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='0'/><sheets>" + sheets + "</sheets></workbook>");
        all.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        all.put(
                "xl/sharedStrings.xml",
                texts.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst>", "</sst>")));
        StringBuilder codes = new StringBuilder();
        StringBuilder styles = new StringBuilder();
        for (String format : FORMATS) {
            String id = format.matches("\\d+") ? format : Integer.toString(164 + FORMATS.indexOf(format));
            codes.append(id.equals(format) ? "" : "<numFmt numFmtId='%s' formatCode='%s'/>".formatted(id, format));
            styles.append("<xf numFmtId='").append(id).append("'/>");
        }
        all.put(
                "xl/styles.xml",
                "<styleSheet><numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs></styleSheet>");
        return all;
    }

    /** The file, after this change to each part. */
    byte[] bytes(UnaryOperator<String> change) {
        Map<String, String> all = parts();
        all.replaceAll((name, xml) -> change.apply(xml));
        return zip(all);
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }
}
