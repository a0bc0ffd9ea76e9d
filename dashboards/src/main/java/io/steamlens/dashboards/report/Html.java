package io.steamlens.dashboards.report;

import io.steamlens.dashboards.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Builds markup in which whatever is not a literal of ours is escaped. */
final class Html {
    private final StringBuilder markup = new StringBuilder();
    private final List<String> chapters = new ArrayList<>();

    /** Whether its chapters may start closed. */
    boolean folds;

    /** Appends the template with each {@code {}} replaced by the next value, as text. */
    Html add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int hole = template.indexOf("{}", from);
            markup.append(template, from, hole).append(escape(value.toString()));
            from = hole + 2;
        }
        markup.append(template, from, template.length());
        return this;
    }

    /** Starts a chapter, and ends the one before. */
    Html chapter(String title, boolean open) {
        add(chapters.isEmpty() ? "" : "</details>\n");
        chapters.add(title);
        return add(open || !folds ? "<details open>" : "<details>")
                .add("<summary><h2 id={}>{}</h2></summary>\n", anchor(title), title);
    }

    List<String> chapters() {
        return List.copyOf(chapters);
    }

    static String anchor(String chapter) {
        return chapter.toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    void table(TextTable table) {
        List<String> headings = table.headings();
        int textColumns = table.textColumns();
        add("<div class=scroll><table><thead><tr>");
        for (int column = 0; column < headings.size(); column++) {
            add(column < textColumns ? "<th>{}" : "<th class=n>{}", headings.get(column));
        }
        add("<tbody>");
        for (List<String> row : table.rows()) {
            add("<tr>");
            for (int column = 0; column < row.size(); column++) {
                add(column < textColumns ? "<td>{}" : "<td class=n>{}", row.get(column));
            }
        }
        add("</table></div>\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return markup + (chapters.isEmpty() ? "" : "</details>\n");
    }
}
