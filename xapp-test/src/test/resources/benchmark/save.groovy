// How a script imports rows without xapp.
def context = xcontext.context
def type = services.model.resolveDocument(request.type)
(0..<request.rows.toInteger()).each { row ->
  def page = context.getWiki().getDocument(services.model.resolveDocument("${request.start}${row}.WebHome"), context)
  page.authorReference = context.userReference
  page.creatorReference = context.userReference
  def entry = page.newXObject(type, context)
  [name: "Film $row".toString(), genre: 'drama', budget: 900000000L, rating: 5.5d, seen: 1,
      released: new Date(0), notes: 'Some notes', tags: ['oak', 'elm']].each { field, value -> entry.set(field, value, context) }
  context.getWiki().saveDocument(page, 'Imported', context)
}
print 'saved'
