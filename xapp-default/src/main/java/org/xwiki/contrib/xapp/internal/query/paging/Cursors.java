package org.xwiki.contrib.xapp.internal.query.paging;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.CRC32;

import org.xwiki.contrib.xapp.XAppException;
import org.xwiki.contrib.xapp.internal.Errors;
import org.xwiki.contrib.xapp.internal.query.sql.Dialect;

/**
 * Writes and reads the cursors of one listing. A cursor holds the place of a row that its caller was given, so it
 * needs no secret: forging one asks no more than a filter could.
 *
 * <p>Texts too long for a header are cut. The whole place is then read again from that row, if the caller may still
 * view it and it has not moved; failing that the listing resumes just before the rows that start the same way.</p>
 */
public final class Cursors {
    /** The bytes that a place may take; as text, a cursor is then under 1,000 characters. */
    private static final int ROOM = 700;
    private static final int LONGEST = 2_000;

    /** Marks the moment of the first page, which comes before the place if the query depends on it. */
    private static final byte MOMENT = 'M';

    private final Order order;
    private final Dialect dialect;
    private final byte[] listing;

    private final byte[] moment;

    /** @param identity what tells this listing from others in the same order; its form can never change */
    public Cursors(Order order, Dialect dialect, String identity, OptionalLong moment) {
        this.order = order;
        this.dialect = dialect;
        this.listing = (order.identity() + identity).getBytes(StandardCharsets.UTF_8);
        this.moment = moment.isEmpty() ? new byte[0]
            : ByteBuffer.allocate(1 + Long.BYTES).put(MOMENT).putLong(moment.getAsLong()).array();
    }

    /** The moment that a cursor keeps, if any. Whether it is a cursor of the listing is for {@link #read} to say. */
    public static OptionalLong moment(String cursor) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
            return bytes.remaining() > Long.BYTES && bytes.get() == MOMENT ? OptionalLong.of(bytes.getLong())
                : OptionalLong.empty();
        } catch (IllegalArgumentException e) {
            throw foreign();
        }
    }

    public String write(Match row) {
        byte[] whole = bytes(row.keys());
        byte[] place = whole;
        for (int length = ROOM; place.length > ROOM && length > 0; length = length * 3 / 4) {
            place = bytes(cut(row.keys(), length));
        }
        ByteBuffer cursor = ByteBuffer.allocate(moment.length + place.length + Long.BYTES + 2 * Integer.BYTES)
            .put(moment).put(place);
        if (place != whole) {
            cursor.putLong(row.id()).putInt(checksum(whole, whole.length));
        }
        cursor.putInt(checksum(cursor.array(), cursor.position()));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(cursor.array(), cursor.position()));
    }

    /** A place that is not after the given one, with shorter texts. */
    private List<Object> cut(List<Object> place, int length) {
        List<Object> cut = new ArrayList<>(place);
        for (int i = 0; i < place.size(); i++) {
            if (place.get(i) instanceof String text && text.codePointCount(0, text.length()) > length) {
                boolean descending = i < order.keys().size() && order.keys().get(i).descending();
                cut.set(i, text.substring(0, text.offsetByCodePoints(0, length))
                    + (descending ? dialect.lastCharacter() : ""));
            }
        }
        return cut;
    }

    /** The place to go on from. */
    public List<Object> read(String cursor, Matches matches) {
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(cursor);
            int end = bytes.length - Integer.BYTES;
            if (end < 0 || end > LONGEST || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)
                || !cursor.equals(Base64.getUrlEncoder().withoutPadding().encodeToString(bytes))) {
                throw foreign();
            }
            DataInputStream input = new DataInputStream(new ByteArrayInputStream(bytes, 0, end));
            input.skipNBytes(moment.length);
            List<Object> place = place(input);
            if (input.available() == 0) {
                return place;
            }
            long id = input.readLong();
            int expected = input.readInt();
            return matches.find(order, id).map(Match::keys).filter(whole -> checksum(whole) == expected).orElse(place);
        } catch (IOException | IllegalArgumentException e) {
            throw foreign();
        }
    }

    private List<Object> place(DataInputStream input) throws IOException {
        List<Object> place = new ArrayList<>();
        while (place.size() < order.keys().size() + 2) {
            place.add(switch (input.readByte()) {
                case 'T' -> input.readUTF();
                case 'L' -> input.readLong();
                case 'D' -> input.readDouble();
                default -> null;
            });
        }
        if (!order.isPlace(place)) {
            throw foreign();
        }
        return place;
    }

    private static byte[] bytes(List<Object> place) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream output = new DataOutputStream(bytes)) {
            for (Object key : place) {
                if (key instanceof String text) {
                    output.writeByte('T');
                    output.writeUTF(text);
                } else if (key instanceof Long whole) {
                    output.writeByte('L');
                    output.writeLong(whole);
                } else if (key instanceof Double fraction) {
                    output.writeByte('D');
                    output.writeDouble(fraction);
                } else {
                    output.writeByte('-');
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private int checksum(List<Object> place) {
        byte[] bytes = bytes(place);
        return checksum(bytes, bytes.length);
    }

    private int checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(listing);
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    private static XAppException foreign() {
        return Errors.badRequest("The option after is not a cursor of this listing: it is damaged, or it was given"
            + " for another app, query, search or order");
    }
}
