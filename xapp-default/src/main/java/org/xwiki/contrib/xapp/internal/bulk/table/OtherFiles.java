package org.xwiki.contrib.xapp.internal.bulk.table;

import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import org.xwiki.contrib.xapp.ErrorCode;
import org.xwiki.contrib.xapp.XAppException;

/** Names the kinds of file that are mistaken for one that can be imported, and says what to do with them. */
final class OtherFiles {
    private static final String SAVE = ". Save it as XLSX or CSV";

    /** PDF, gzip, PNG and JPEG. */
    private static final Pattern NO_TABLE = Pattern.compile("%PDF-|\\x1F\\x8B|\\x89PNG|\\xFF\\xD8\\xFF");

    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]");

    /** Many programs export these under a name that ends in .xls. */
    private static final Pattern MARKUP = Pattern.compile("(?i)\uFEFF?\\s*<(\\?xml|!doctype|html|table)[\\s>]");

    /** By a part that only that kind of archive has. */
    private static final Map<String, String> ARCHIVES = Map.of(
        "content.xml", "an OpenDocument file, such as ODS" + SAVE,
        "xl/workbook.bin", "a binary XLSB workbook" + SAVE,
        "Index/Document.iwa", "a document of Apple's Numbers" + SAVE,
        "word/document.xml", "a Word document. Copy its table into a spreadsheet");

    private OtherFiles() {
    }

    /** @param signature the first bytes, each as one character */
    static void checkSignature(String signature) {
        if (signature.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw refusal("an old XLS workbook, or has a password. Save it as plain XLSX or CSV");
        } else if (NO_TABLE.matcher(signature).lookingAt()) {
            throw refusal("not CSV, XLSX or JSON Lines");
        }
    }

    static void checkText(String opening) {
        if (CONTROL.matcher(opening).results().count() > Math.max(2, opening.length() / 20)) {
            throw refusal("not CSV, XLSX or JSON Lines. If it is text in UTF-16 with no byte order mark, set the option"
                + " encoding to UTF-16LE or UTF-16BE");
        } else if (MARKUP.matcher(opening).lookingAt()) {
            throw refusal("HTML or XML. Open it in a spreadsheet program, and save it as XLSX or CSV");
        }
    }

    static void checkArchive(Predicate<String> hasPart) {
        ARCHIVES.forEach((part, kind) -> {
            if (hasPart.test(part)) {
                throw refusal(kind);
            }
        });
        if (!hasPart.test("[Content_Types].xml")) {
            throw refusal("a ZIP archive, and no XLSX workbook. Unpack it, and send the table that it holds");
        }
    }

    static XAppException refusal(String what) {
        return new XAppException(ErrorCode.UNSUPPORTED_MEDIA_TYPE, "The file is " + what);
    }
}
