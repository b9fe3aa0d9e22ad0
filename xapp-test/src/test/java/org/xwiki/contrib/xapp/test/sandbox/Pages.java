package org.xwiki.contrib.xapp.test.sandbox;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Page XML written out in full, for the forms that the kit never makes. */
final class Pages {
    static final String CLASS = """
        <class><name>Shop.ToyClass</name><customMapping/>
        <name><name>name</name><number>1</number><classType>com.xpn.xwiki.objects.classes.StringClass</classType></name>
        <qty><name>qty</name><number>2</number><numberType>integer</numberType>
        <classType>com.xpn.xwiki.objects.classes.NumberClass</classType></qty>
        <made><name>made</name><number>3</number><classType>com.xpn.xwiki.objects.classes.DateClass</classType></made>
        <tags><name>tags</name><number>4</number><multiSelect>1</multiSelect><values>oak|elm</values>
        <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType></tags>
        <sold><name>sold</name><number>5</number>
        <classType>com.xpn.xwiki.objects.classes.BooleanClass</classType></sold>
        <note><name>note</name><number>6</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType></note>
        </class>""".replace("\n", "");
    static final String APP = "/Shop.ToyClass";

    private Pages() {
    }

    static String page(String reference, String inside) {
        return "<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n<xwikidoc version=\"1.6\" reference=\"" + reference
            + "\" locale=\"\">\n" + inside + "\n</xwikidoc>\n";
    }

    static String toyClass() {
        return page("Shop.ToyClass", CLASS);
    }

    static String object(String... values) {
        return "<object><number>0</number><className>Shop.ToyClass</className>" + CLASS
            + Stream.of(values).map(value -> "<property>" + value + "</property>").collect(Collectors.joining())
            + "</object>";
    }

    static String toy(String name, String... values) {
        return page("Shop." + name, object(values));
    }

    /** @param files each name followed by its text */
    static byte[] zip(String... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                zip.putNextEntry(new ZipEntry(files[i]));
                zip.write(files[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static Path xar(Path folder, String... files) throws IOException {
        return Files.write(Files.createTempFile(folder, "pages", ".xar"), zip(files));
    }
}
