package io.steamlens.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or in a Windows code page. */
public final class Decoding {
    /** What bytes that are not UTF-8 are taken for, unless the user names another code page. */
    public static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int LOOK_AHEAD = 1 << 14;

    private Decoding() {}

    public static Reader open(InputStream bytes, Charset codePage) throws IOException {
        return open(bytes, codePage, () -> {});
    }

    /** The listener hears when the code page is used. */
    public static Reader open(InputStream bytes, Charset codePage, Runnable usedCodePage) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, LOOK_AHEAD);
        byte[] head = in.readNBytes(4);
        int start = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
        int mark = start >>> 8 == 0xEFBBBF ? 3 : start >>> 16 == 0xFFFE || start >>> 16 == 0xFEFF ? 2 : 0;
        in.unread(head, mark, head.length - mark);
        boolean wide = head.length == 4 && (start & 0xFFFF0000) != 0;
        if (start >>> 16 == 0xFFFE || (wide && (start & 0x00FF00FF) == 0)) {
            return new InputStreamReader(in, StandardCharsets.UTF_16LE);
        }
        if (start >>> 16 == 0xFEFF || (wide && (start & 0xFF00FF00) == 0)) {
            return new InputStreamReader(in, StandardCharsets.UTF_16BE);
        }
        if (mark == 0 && (!codePage.canEncode() || codePage.newEncoder().maxBytesPerChar() > 1) && !startsAsUtf8(in)) {
            return new InputStreamReader(in, codePage);
        }
        return new InputStreamReader(in, new Utf8Or(codePage, usedCodePage));
    }

    /** Letters of several bytes, as in GBK or Shift JIS, cannot be told from UTF-8 one at a time. */
    private static boolean startsAsUtf8(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(LOOK_AHEAD);
        in.unread(head);
        CharBuffer text = CharBuffer.allocate(head.length);
        return !UTF_8.newDecoder().decode(ByteBuffer.wrap(head), text, false).isError()
                && text.position() < head.length - 3;
    }

    /** Decides byte by byte, since a file's first letter outside ASCII may come after millions of rows. */
    private static final class Utf8Or extends CharsetDecoder {
        private final CharsetDecoder utf8 = UTF_8.newDecoder();
        private final Charset codePage;

        private final Runnable usedCodePage;

        Utf8Or(Charset codePage, Runnable usedCodePage) {
            super(UTF_8, 1, 1);
            this.usedCodePage = usedCodePage;
            this.codePage = codePage;
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = utf8.decode(in, out, false);
            while (result.isError() && out.hasRemaining()) {
                usedCodePage.run();
                out.put(new String(new byte[] {in.get()}, codePage).charAt(0));
                result = utf8.decode(in, out, false);
            }
            return result.isError() ? CoderResult.OVERFLOW : result;
        }
    }
}
