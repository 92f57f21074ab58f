package org.nomdd.cli.read.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/** A cursor in one part of a workbook. It ignores namespaces, in which Strict Open XML differs from the usual form. */
final class Xml {
    /** Reads the element at the cursor, which has this name. What it leaves of the element is skipped. */
    interface Visitor {
        void visit(String element) throws XMLStreamException;
    }

    private static final int DEEPEST = 100;

    private final XMLStreamReader reader;
    private int depth;
    private boolean stopped;

    /** A cursor at the root element. */
    Xml(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        reader = factory.createXMLStreamReader(in);
        while (depth == 0) {
            next();
        }
    }

    private int next() throws XMLStreamException {
        int event = reader.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
            throw new XMLStreamException("its XML is nested beyond the limit of " + DEEPEST);
        }
        return event;
    }

    /** Visits the children of the element at the cursor. Of alternative content, it visits the fallback. */
    void children(Visitor visitor) throws XMLStreamException {
        int parent = depth;
        while (depth >= parent && !stopped) {
            if (next() == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
                if (reader.getLocalName().equals("AlternateContent")) {
                    children("Fallback", fallback -> children(visitor));
                } else {
                    visitor.visit(reader.getLocalName());
                }
            }
        }
    }

    /** Visits the children that have this name. */
    void children(String name, Visitor visitor) throws XMLStreamException {
        children(element -> {
            if (element.equals(name)) {
                visitor.visit(element);
            }
        });
    }

    /** Leaves the rest of the part unread. */
    void stop() {
        stopped = true;
    }

    /** The attribute's value, or an empty text. */
    String attribute(String name) {
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            if (reader.getAttributeLocalName(index).equals(name)) {
                return reader.getAttributeValue(index);
            }
        }
        return "";
    }

    int number(String attribute, int otherwise) {
        String value = attribute(attribute).strip();
        return value.isEmpty() ? otherwise : Integer.parseInt(value);
    }

    boolean isTrue(String attribute) {
        String value = attribute(attribute);
        return value.equals("1") || value.equalsIgnoreCase("true");
    }

    String text() throws XMLStreamException {
        depth--;
        return reader.getElementText();
    }

    /** A text that may be in several runs, without its phonetic reading aid. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        children(element -> {
            if (element.equals("t")) {
                text.append(text());
            } else if (element.equals("r")) {
                text.append(richText());
            }
        });
        return text.toString();
    }
}
