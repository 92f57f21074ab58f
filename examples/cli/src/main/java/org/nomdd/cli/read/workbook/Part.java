package org.nomdd.cli.read.workbook;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.nomdd.cli.read.text.Source;

/** One file in the archive. Checks the sizes in it, and keeps the few facts that the library does not pass on. */
final class Part {
    private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3}\\d{1,7})?");

    private final Source file;
    private final Map<String, String> targets = new HashMap<>();
    private final Set<String> unevaluated = new HashSet<>();
    private final List<String> merged = new ArrayList<>();
    private boolean hasStyles;
    private int texts;
    private long lastTextUsed = -1;

    private String address = "";
    private String type = "";
    private boolean lacksValue;
    private boolean inValue;
    private final StringBuilder text = new StringBuilder();

    Part(InputStream in, Source file) {
        this.file = file;
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            scan(factory.createXMLStreamReader(in));
        } catch (XMLStreamException noXml) {
            // This may be a picture. If the part is needed, the library will stop at the same place.
        }
    }

    private void scan(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> start(xml);
                case XMLStreamConstants.END_ELEMENT -> end(xml.getLocalName());
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
                    if (inValue) {
                        text.append(xml.getText());
                    }
                }
                default -> {}
            }
        }
    }

    private void start(XMLStreamReader xml) {
        text.setLength(0);
        inValue = xml.getLocalName().equals("v");
        switch (xml.getLocalName()) {
            case "c" -> {
                address = attribute(xml, "r");
                type = attribute(xml, "t");
                lacksValue = false;
                if (!ADDRESS.matcher(address).matches()) {
                    throw file.error("is a damaged workbook: a cell is beyond the limits of a sheet");
                }
            }
            case "f" -> lacksValue = !type.equals("str") && !type.equals("inlineStr");
            case "si" -> texts++;
            case "cellXfs" -> hasStyles = true;
            case "mergeCell" -> merged.add(attribute(xml, "ref"));
            case "Relationship" -> targets.put(attribute(xml, "Id"), attribute(xml, "Target"));
            default -> {}
        }
    }

    private void end(String element) {
        inValue = false;
        if (element.equals("v") && !text.isEmpty()) {
            lacksValue = false;
            if (type.equals("s")) {
                lastTextUsed = Math.max(lastTextUsed, Long.parseLong(text.toString()));
            }
        } else if (element.equals("c") && lacksValue) {
            unevaluated.add(address);
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** How many shared texts it holds. */
    int texts() {
        return texts;
    }

    /** The greatest index of a shared text in its cells, or -1. */
    long lastTextUsed() {
        return lastTextUsed;
    }

    boolean hasStyles() {
        return hasStyles;
    }

    String target(String id) {
        return targets.getOrDefault(id, "");
    }

    /** Whether the cell has a formula that was never worked out. To the library that looks like an empty result. */
    boolean isUnevaluated(String cell) {
        return unevaluated.contains(cell);
    }

    /** Ranges such as B2:B4. */
    List<String> merged() {
        return merged;
    }
}
