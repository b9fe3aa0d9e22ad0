// XWiki indexes the links of saved pages in the background, and that work belongs to whoever saved them.
def tasks = services.component.getInstance(org.xwiki.index.TaskManager)
while (tasks.queueSize > 0) {
  Thread.sleep(10)
}
print 'idle'
