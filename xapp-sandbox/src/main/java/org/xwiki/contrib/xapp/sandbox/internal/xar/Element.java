package org.xwiki.contrib.xapp.sandbox.internal.xar;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.sandbox.SandboxException;

import com.ctc.wstx.stax.WstxInputFactory;

/** An XML element. */
record Element(String name, int line, Map<String, String> attributes, String text, List<Element> children) {
    // Woodstox, as in XWiki: the JDK's parser garbles long texts in XML 1.1.
    private static final XMLInputFactory FACTORY = new WstxInputFactory();

    static {
        FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        FACTORY.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        FACTORY.setProperty("com.ctc.wstx.lazyParsing", false);
    }

    static Element parse(byte[] xml) {
        if (xml.length == 0) {
            throw new SandboxException("the file is empty");
        }
        try {
            XMLStreamReader reader = FACTORY.createXMLStreamReader(new ByteArrayInputStream(xml));
            Element root = null;
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                    root = read(reader);
                }
            }
            return root;
        } catch (XMLStreamException e) {
            String place = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            throw new SandboxException(place + "invalid XML: " + StringUtils.substringBefore(e.getMessage(), "\n"), e);
        }
    }

    private static Element read(XMLStreamReader reader) throws XMLStreamException {
        String name = reader.getLocalName();
        int line = reader.getLocation().getLineNumber();
        Map<String, String> attributes = reader.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        List<Element> children = new ArrayList<>();
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(read(reader));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return new Element(name, line, attributes, children.isEmpty() ? text.toString() : "", children);
    }

    List<Element> all(String child) {
        return children.stream().filter(each -> each.name.equals(child)).toList();
    }

    Optional<Element> first(String child) {
        return children.stream().filter(each -> each.name.equals(child)).findFirst();
    }

    /** A child's text, or empty. A class's fields can be named like its settings, but they have children. */
    String text(String child) {
        return children.stream().filter(each -> each.name.equals(child) && each.children.isEmpty()).findFirst()
            .map(Element::text).orElse("");
    }

    SandboxException problem(String message) {
        return new SandboxException("line " + line + ": " + message);
    }
}
