package org.xwiki.contrib.xapp.internal.bulk.suggest;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.apache.commons.lang3.StringUtils;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.bulk.cell.Columns;
import org.xwiki.contrib.xapp.internal.bulk.cell.EmptyWords;
import org.xwiki.contrib.xapp.internal.bulk.cell.ListCells;
import org.xwiki.contrib.xapp.internal.bulk.cell.Names;
import org.xwiki.contrib.xapp.internal.bulk.table.FileProblem;
import org.xwiki.contrib.xapp.internal.bulk.table.Row;
import org.xwiki.contrib.xapp.internal.bulk.table.Warnings;

/** What one pass over a column finds: the kinds of field that could hold all of it. */
final class ColumnProfile {
    private static final int LONGEST_STRING = 255;

    private static final Pattern EMAIL = Pattern.compile("(?!.\\.\\.\\.@)[\\w.%+-]+@[\\w-]+(\\.[\\w-]+){1,20}");

    private static final Pattern UNIT = Pattern.compile("\\p{Sc}|%|\\b[A-Z]{3}\\b");

    private final int index;

    private final String header;

    private final Reading reading;

    private final List<Candidate> candidates;

    private final Set<String> givenEmptyWords;

    private final ListCells splitter = new ListCells(true, text -> Set.of());

    private final FewValues whole = new FewValues();

    private final FewValues members = new FewValues();

    /** Each with its first row. */
    private final Map<String, Integer> emptyWords = new LinkedHashMap<>();

    private final Set<String> faults = new HashSet<>();

    private String sample;

    private String unit;

    private int arrays;

    private boolean bars;

    private boolean isLong;

    private boolean padded;

    private boolean emails = true;

    ColumnProfile(int index, Reading reading) {
        this.index = index;
        this.reading = reading;
        header = Objects.toString(reading.table().header().cell(index), "");
        String words = words();
        givenEmptyWords = reading.givenEmptyWords().stream().map(Names::fold).collect(Collectors.toSet());
        candidates = Stream.of(Kind.BOOLEAN, Kind.DATE, Kind.WHOLE, Kind.DECIMAL)
            .map(kind -> new Candidate(kind, words, reading)).toList();
    }

    int index() {
        return index;
    }

    String header() {
        return header;
    }

    String label() {
        return StringUtils.defaultIfEmpty(Naming.label(header), "Column " + Columns.letter(index));
    }

    String words() {
        return Naming.words(Naming.label(header));
    }

    void see(Row row) {
        Object cell = row.cell(index);
        if (Row.isBlank(cell) || cell instanceof List<?> list && list.isEmpty()) {
            return;
        } else if (cell instanceof Row.Fault fault) {
            refuseIfUnsaved(row, fault);
            faults.add(fault.shown());
            emptyWords.putIfAbsent(fault.shown(), row.number());
            return;
        }
        String text = cell.toString();
        if (isEmptyWord(cell)) {
            emptyWords.putIfAbsent(text.strip(), row.number());
        } else {
            candidates.forEach(candidate -> candidate.see(row.number(), cell));
            emails = emails && text.length() <= LONGEST_STRING && EMAIL.matcher(text).matches();
            sample = Objects.requireNonNullElse(sample, text);
            if (unit == null && decimal().fitsAll()) {
                unit = UNIT.matcher(text).results().map(MatchResult::group).findFirst().orElse(null);
            }
        }
        isLong |= text.length() > LONGEST_STRING || StringUtils.containsAny(text, '\n', '\r');
        padded |= !text.equals(text.strip());
        seeAsList(cell, text);
    }

    /** No option makes a value of a formula that was saved without one. */
    void refuseIfUnsaved(Row row, Row.Fault fault) {
        if (fault.shown().isEmpty()) {
            throw new FileProblem(row.number(), "type", "Cell " + Columns.letter(index) + row.number() + ": "
                + fault.message());
        }
    }

    private Candidate decimal() {
        return candidates.get(candidates.size() - 1);
    }

    boolean isEmptyWord(Object cell) {
        return EmptyWords.usual(cell).isPresent()
            || !givenEmptyWords.isEmpty() && givenEmptyWords.contains(Names.fold(cell.toString()));
    }

    private void seeAsList(Object cell, String text) {
        boolean array = cell instanceof List;
        arrays += array ? 1 : 0;
        bars |= text.contains("|");
        whole.add(array || cell instanceof Map ? cell : text);
        if (members.seen() == 0 || members.isPossible()) {
            Object keys = cell instanceof Map ? cell : splitter.read(array ? cell : text);
            (keys instanceof List<?> list ? list : List.of(keys)).forEach(members::add);
        }
    }

    /** How many of its cells hold something. */
    int filled() {
        return whole.seen();
    }

    boolean isEmpty() {
        return whole.seen() == 0;
    }

    /** Its first value, if it is a column of short texts that could name items. */
    Optional<String> sampleOfNames() {
        return Optional.ofNullable(sample).filter(any -> !isLong && arrays == 0 && typed().isEmpty());
    }

    private List<Kind> typed() {
        return candidates.stream().filter(Candidate::fitsAll).map(Candidate::kind).toList();
    }

    /** The likeliest first. */
    List<Kind> kinds() {
        List<Kind> kinds = new ArrayList<>(typed());
        // A stray comma makes no list of several values, though a bar does.
        boolean several = members.isLikely() && (bars || arrays > 0 || members.seen() > whole.seen() * 1.1)
            && (!whole.isPossible() || members.values().size() < whole.values().size());
        if (several) {
            kinds.add(Kind.list(members.values(), true));
        } else if (arrays > 0) {
            kinds.add(Kind.OPEN_LIST);
        } else if (emails && sample != null && emptyWords.isEmpty()) {
            kinds.add(Kind.EMAIL);
        } else if (whole.isLikely()) {
            kinds.add(Kind.list(whole.values(), false));
        }
        kinds.addAll(isLong ? List.of(Kind.TEXT) : List.of(Kind.STRING, Kind.TEXT));
        return kinds;
    }

    /** A list that would hold it, however unlikely. */
    Optional<Kind> possibleList() {
        return Optional.of(whole).filter(FewValues::isPossible).map(all -> Kind.list(all.values(), false));
    }

    /** Those that a field of this kind needs in the option {@code empty}, each with its first row. */
    Map<String, Integer> emptyWords(Kind kind) {
        Map<String, Integer> needed = new LinkedHashMap<>(emptyWords);
        if (kind.is("String") || kind.is("Text") || kind.is("Enum")) {
            needed.keySet().retainAll(faults);
        }
        return needed;
    }

    /** Says what is unsure about the kind that it has got. */
    void warn(String name, Kind kind) {
        Warnings warnings = reading.warnings();
        emptyWords(kind).forEach((word, row) -> warnings.addFor(word, "empty", row, name,
            Errors.quote(word) + " is taken for no value"));
        if (isEmpty()) {
            warnings.add("no_values", null, name, "The column holds nothing that tells its type");
        } else if (header.isBlank() && reading.table().header().width() > 0) {
            warnings.add("header", null, name, "Column " + Columns.letter(index) + " has no header");
        }
        if (kind.is("Number") && unit != null) {
            warnings.add("unit", null, name, unit.equals("%") ? "Percentages are stored as fractions: 15% is 0.15"
                : "Only the amounts are stored, without " + unit);
        } else if (kind.keys().containsKey("multiple") && !bars && arrays == 0) {
            warnings.add("several", null, name, "Its cells are taken for lists of several values");
        } else if (kind.is("Enum") && padded) {
            warnings.add("spaces", null, name, "Spaces around the values of the list are dropped");
        }
        if (kind == Kind.WHOLE) {
            decimal().doubt().ifPresent(doubt -> warnings.add("ambiguous", null, name,
                "It is read as whole numbers, but " + doubt));
        } else if (typed().isEmpty()) {
            candidates.stream().flatMap(each -> each.nearMiss().stream()).reduce((first, last) -> last)
                .ifPresent(row -> warnings.add("mixed", row.number(), name, "It stays text because of a few values"
                    + " that are unlike the others, such as " + Errors.quote(row.cell(0))));
        }
    }
}
