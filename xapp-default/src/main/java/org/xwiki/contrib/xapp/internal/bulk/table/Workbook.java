package org.xwiki.contrib.xapp.internal.bulk.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import javax.xml.stream.XMLStreamException;

import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.Limit;
import org.xwiki.contrib.xapp.internal.field.NumberField;

/**
 * An XLSX file, read as a stream. Its size is checked here: POI's own checks are settings of the whole JVM, and refuse
 * honest files that compress well.
 */
final class Workbook implements Closeable {
    /** For the parts that are held in memory as objects: relations, styles and the list of sheets. */
    private static final int SMALL_PART_BYTES = 4 * 1024 * 1024;

    private static final int MOST_PARTS = 10_000;

    private static final int MOST_STYLES = 65_536;

    private static final int BUFFER = 64 * 1024;

    private final ZipFile zip;

    private final FileLimits limits;

    private final List<Sheet> sheets = new ArrayList<>();

    private final List<SheetNumber.Style> styles = new ArrayList<>();

    private final SharedStrings strings = new SharedStrings();

    private boolean from1904;

    private Workbook(ZipFile zip, FileLimits limits) {
        this.zip = zip;
        this.limits = limits;
    }

    static Workbook open(FileChannel file, Path folder, FileLimits limits) throws IOException {
        Workbook workbook = null;
        try {
            workbook = new Workbook(ZipFile.builder().setSeekableByteChannel(file).get(), limits);
            ZipFile parts = workbook.zip;
            OtherFiles.checkArchive(name -> parts.getEntry(name) != null);
            workbook.measure(limits.bytes());
            workbook.load(folder);
            return workbook;
        } catch (IOException | OpenXML4JException | XMLStreamException | RuntimeException e) {
            IOUtils.closeQuietly(workbook);
            throw e instanceof XAppException known ? known : new XAppException(ErrorCode.UNSUPPORTED_MEDIA_TYPE,
                "The file is not a whole XLSX workbook. Save it again as XLSX or CSV", e);
        }
    }

    /** Unpacks everything once, since the sizes that an archive declares can be false. */
    private void measure(int most) throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.size() > MOST_PARTS) {
            throw new XAppException(ErrorCode.TOO_LARGE, "The limit is " + MOST_PARTS + " parts in a workbook");
        }
        XAppException tooLarge = Limit.IMPORT_BYTES.exceeded(most, "bytes in an import, once unpacked");
        if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > most) {
            throw tooLarge;
        }
        long total = 0;
        byte[] buffer = new byte[BUFFER];
        for (ZipArchiveEntry entry : entries) {
            long before = total;
            try (InputStream input = zip.getInputStream(entry)) {
                for (int count; (count = input.read(buffer)) > 0;) {
                    total += count;
                    if (total > most) {
                        throw tooLarge;
                    }
                }
            }
            if (total - before > SMALL_PART_BYTES && entry.getName().matches("(?i).*(\\.rels|_Types].xml|"
                + "workbook.xml|core.xml)")) {
                throw new XAppException(ErrorCode.TOO_LARGE, "The limit is " + SMALL_PART_BYTES + " bytes in the part "
                    + Errors.quote(entry.getName()) + " of a workbook");
            }
        }
    }

    private void load(Path folder) throws IOException, OpenXML4JException, XMLStreamException {
        OPCPackage parts = OPCPackage.open(new ZipFileZipEntrySource(zip));
        // POI's own reader finds no sheet in a Strict workbook, whose relations have other types.
        PackagePart main = parts.getPart(Stream.of(PackageRelationshipTypes.CORE_DOCUMENT,
            PackageRelationshipTypes.STRICT_CORE_DOCUMENT).map(parts::getRelationshipsByType)
            .filter(found -> !found.isEmpty()).findFirst().orElseThrow().getRelationship(0));
        try (Xml xml = new Xml(main.getInputStream())) {
            while (xml.nextIn(0)) {
                if (xml.is("workbookPr")) {
                    from1904 |= "1".equals(xml.attribute("date1904")) || "true".equals(xml.attribute("date1904"));
                } else if (xml.is("sheet") && "visible".equals(Objects.toString(xml.attribute("state"), "visible"))
                    && StringUtils.isNotEmpty(xml.attribute("id"))) {
                    sheets.add(new XlsxSheet(this, xml.attribute("name"),
                        main.getRelatedPart(main.getRelationship(xml.attribute("id"))), limits, List.of()));
                }
            }
        }
        for (PackagePart part : parts.getPartsByContentType(XSSFRelation.STYLES.getContentType())) {
            try (Xml xml = new Xml(part.getInputStream())) {
                readStyles(xml);
            }
        }
        List<PackagePart> texts = parts.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType());
        if (!texts.isEmpty()) {
            try (Xml xml = new Xml(texts.get(0).getInputStream())) {
                strings.read(xml, folder, limits.rowLength());
            }
        }
    }

    private void readStyles(Xml xml) throws XMLStreamException {
        Map<Integer, String> formats = new HashMap<>();
        while (xml.nextIn(0)) {
            if (xml.is("numFmt") && formats.size() < MOST_STYLES) {
                formats.putIfAbsent(Integer.valueOf(xml.attribute("numFmtId")), xml.attribute("formatCode"));
            } else if (xml.is("cellXfs")) {
                for (int depth = xml.depth(); xml.nextIn(depth) && styles.size() < MOST_STYLES;) {
                    if (xml.is("xf")) {
                        int id = Integer.parseInt(Objects.toString(xml.attribute("numFmtId"), "0"));
                        String format = formats.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id));
                        styles.add(format == null ? SheetNumber.Style.GENERAL
                            : new SheetNumber.Style(format, DateUtil.isADateFormat(id, format)));
                    }
                }
                return;
            }
        }
    }

    /** The sheets that are not hidden. */
    List<Sheet> sheets() {
        return sheets;
    }

    String text(int index) throws IOException {
        return strings.get(index);
    }

    SheetNumber number(String value, int style) {
        // A cell holds a double, however many digits the file gives it.
        BigDecimal exact = value.matches("-?\\d{1,19}") ? new BigDecimal(value)
            : NumberField.decimal(Double.valueOf(value));
        return new SheetNumber(exact, style < styles.size() ? styles.get(style) : SheetNumber.Style.GENERAL, from1904);
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(zip, strings);
    }
}
