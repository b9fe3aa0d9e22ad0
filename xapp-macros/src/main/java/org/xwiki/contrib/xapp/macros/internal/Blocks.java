package org.xwiki.contrib.xapp.macros.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

import org.xwiki.rendering.block.Block;
import org.xwiki.rendering.block.FormatBlock;
import org.xwiki.rendering.block.GroupBlock;
import org.xwiki.rendering.block.ParagraphBlock;
import org.xwiki.rendering.block.RawBlock;
import org.xwiki.rendering.block.TableBlock;
import org.xwiki.rendering.block.TableCellBlock;
import org.xwiki.rendering.block.TableHeadCellBlock;
import org.xwiki.rendering.block.TableRowBlock;
import org.xwiki.rendering.block.WordBlock;
import org.xwiki.rendering.listener.Format;
import org.xwiki.rendering.syntax.Syntax;
import org.xwiki.xml.XMLUtils;

/** Makes the macros' markup. Text is never parsed, so that wiki syntax and HTML in it stay text. */
final class Blocks {
    private Blocks() {
    }

    /** As one word, since XWiki would make an icon of symbols such as {@code (y)} that stand alone. */
    static List<Block> text(String text) {
        return text.isEmpty() ? List.of() : List.of(new WordBlock(text));
    }

    static Block paragraph(String text) {
        return new ParagraphBlock(text(text));
    }

    static Block caption(String text) {
        return new ParagraphBlock(List.of(new FormatBlock(text(text), Format.BOLD)));
    }

    static Block wrap(List<Block> content, Map<String, String> attributes, boolean inline) {
        return inline ? new FormatBlock(content, Format.NONE, attributes) : new GroupBlock(content, attributes);
    }

    static Block table(List<String> headings, List<List<String>> rows) {
        List<Block> all = new ArrayList<>();
        all.add(new TableRowBlock(headings.stream().<Block>map(
            heading -> new TableHeadCellBlock(text(heading), Map.of("scope", "col"))).toList(), Map.of()));
        rows.forEach(row -> all.add(new TableRowBlock(
            row.stream().<Block>map(cell -> new TableCellBlock(text(cell), Map.of())).toList(), Map.of())));
        return new TableBlock(all, Map.of());
    }

    /** A tag rather than a skin extension, which the cache macro would not ask for again. Browsers run it once. */
    static Block script(Map<String, String> attributes) {
        return new RawBlock(new TreeMap<>(attributes).entrySet().stream()
            .map(each -> " %s=\"%s\"".formatted(each.getKey(), XMLUtils.escapeAttributeValue(each.getValue())))
            .collect(Collectors.joining("", "<script type=\"module\" data-xapp-macros=\"\"", "></script>")),
            Syntax.HTML_5_0);
    }
}
