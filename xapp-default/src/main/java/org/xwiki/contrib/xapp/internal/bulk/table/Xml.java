package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.IOException;
import java.io.InputStream;

import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import org.apache.poi.util.XMLHelper;

/** Walks one part of a workbook by local names, so that the strict and the usual namespaces read alike. */
final class Xml implements AutoCloseable {
    private static final int DEEPEST = 100;

    private final InputStream input;

    private final XMLStreamReader reader;

    private int depth;

    Xml(InputStream input) throws XMLStreamException {
        XMLInputFactory factory = XMLHelper.newXMLInputFactory();
        factory.setProperty(XMLInputFactory.IS_COALESCING, false);
        this.input = input;
        this.reader = factory.createXMLStreamReader(input);
    }

    /** How many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the next element, at any level, inside the one that was opened at this depth; 0 is the document. */
    boolean nextIn(int parent) throws XMLStreamException {
        while (depth >= parent && reader.hasNext()) {
            if (next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return reader.getLocalName().equals(name);
    }

    String attribute(String name) {
        return reader.getAttributeValue(null, name);
    }

    /** All the text in the present element, without the phonetic hints of Japanese. */
    String text(int most) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean wanted = is("v");
        boolean phonetic = false;
        for (int own = depth; depth >= own;) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                wanted = event == XMLStreamConstants.START_ELEMENT && is("t");
                phonetic ^= is("rPh");
            } else if (wanted && !phonetic && event != XMLStreamConstants.COMMENT && reader.hasText()) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                if (text.length() > most) {
                    throw RowReader.tooLong(most);
                }
            }
        }
        return XlsxText.unescape(text.toString());
    }

    private int next() throws XMLStreamException {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
            throw new XMLStreamException("Too deeply nested");
        }
        depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
        return event;
    }

    @Override
    public void close() throws IOException, XMLStreamException {
        try (input) {
            reader.close();
        }
    }
}
