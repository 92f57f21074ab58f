package org.nomdd.cli.read.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.nomdd.cli.read.text.Source;

/** What a workbook's sheets share: their list, the texts and number formats of their cells, and two settings. */
final class Contents {
    /** A sheet, and the part that holds its cells. */
    record Tab(String name, boolean isVisible, String part) {}

    private static final String TYPES = "[Content_Types].xml";

    private final List<Tab> tabs = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final CellText cellText;
    private boolean from1904;
    private boolean asksForCalculation;

    Contents(Archive archive, Source file) throws IOException, XMLStreamException {
        Map<String, String> parts = new HashMap<>();
        archive.readIfPresent(
                TYPES,
                xml -> xml.children(
                        "Override",
                        type -> parts.put(
                                xml.attribute("ContentType").replaceFirst(".*\\.", ""), xml.attribute("PartName"))));
        String main = parts.getOrDefault("main+xml", "/xl/workbook.xml");
        if (!archive.has(TYPES) || !main.matches("(?i)(?!/?(word|ppt)/).*") || archive.has("xl/workbook.bin")) {
            throw file.error("is an archive, but no .xlsx workbook; save it as .xlsx or as CSV");
        }
        Map<String, String> targets = targets(archive, main);
        archive.read(main, xml -> readMain(xml, targets));
        archive.readIfPresent(
                parts.getOrDefault("sharedStrings+xml", "xl/sharedStrings.xml"),
                xml -> xml.children("si", text -> texts.add(CellEscapes.unescape(xml.richText()))));
        cellText = new CellText(from1904);
        archive.readIfPresent(parts.getOrDefault("styles+xml", "xl/styles.xml"), cellText::readStyles);
    }

    /** The parts that the main one refers to, by their ids. */
    private static Map<String, String> targets(Archive archive, String main) throws IOException, XMLStreamException {
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        Map<String, String> targets = new HashMap<>();
        archive.read(
                folder + "_rels/" + main.substring(folder.length()) + ".rels",
                xml -> xml.children("Relationship", link -> {
                    String target = xml.attribute("Target");
                    targets.put(xml.attribute("Id"), target.startsWith("/") ? target : folder + target);
                }));
        return targets;
    }

    private void readMain(Xml xml, Map<String, String> targets) throws XMLStreamException {
        xml.children(element -> {
            switch (element) {
                case "workbookPr" -> from1904 |= xml.isTrue("date1904");
                case "calcPr" -> asksForCalculation = xml.isTrue("fullCalcOnLoad");
                case "sheets" ->
                    xml.children(
                            "sheet",
                            sheet -> tabs.add(new Tab(
                                    xml.attribute("name"),
                                    !xml.attribute("state").matches("hidden|veryHidden"),
                                    targets.getOrDefault(xml.attribute("id"), "of a sheet"))));
                default -> {}
            }
        });
    }

    List<Tab> tabs() {
        return tabs;
    }

    String text(int index) {
        if (index < 0 || index >= texts.size()) {
            throw new IllegalArgumentException("a cell refers to a text that is not there");
        }
        return texts.get(index);
    }

    CellText cellText() {
        return cellText;
    }

    /** Whether its writer asks that every formula be calculated on opening, as those do that cannot calculate. */
    boolean asksForCalculation() {
        return asksForCalculation;
    }
}
