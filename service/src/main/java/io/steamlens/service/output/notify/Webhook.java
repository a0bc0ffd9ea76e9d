package io.steamlens.service.output.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.function.BiConsumer;

/** Posts each event as JSON. */
record Webhook(Endpoint endpoint, Format format) implements Channel {
    enum Format {
        JSON,
        SLACK,
        TEAMS
    }

    @Override
    public boolean deliver(Notice notice) throws IOException {
        return endpoint.post(
                switch (format) {
                    case JSON ->
                        notice.event()
                                .json(notice.plant())
                                .put("title", notice.title())
                                .put("text", notice.text());
                    case SLACK -> slack(notice);
                    case TEAMS -> teams(notice);
                });
    }

    /** Slack reads {@code <…>} as a link or a mention even where it formats nothing else. */
    private static ObjectNode slack(Notice notice) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("mrkdwn", false)
                .put(
                        "text",
                        (notice.title() + "\n" + notice.text())
                                .replace("&", "&amp;")
                                .replace("<", "&lt;")
                                .replace(">", "&gt;"));
    }

    /** An Adaptive Card. A TextRun, unlike a TextBlock, takes no Markdown. */
    private static ObjectNode teams(Notice notice) {
        ObjectNode message = JsonNodeFactory.instance.objectNode().put("type", "message");
        ArrayNode body = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("type", "AdaptiveCard")
                .put("version", "1.2")
                .putArray("body");
        BiConsumer<String, String> paragraph = (text, weight) -> body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text)
                .put("weight", weight);
        paragraph.accept(notice.title(), "bolder");
        paragraph.accept(notice.text(), "default");
        return message;
    }

    @Override
    public void probe() throws IOException {
        endpoint.probe();
    }
}
