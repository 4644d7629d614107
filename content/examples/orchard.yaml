openapi: 3.1.0
info:
  title: Orchard API
  version: '1.0'
  description: An invented API, to show what Fanfold makes of an [OpenAPI spec](/formats/openapi.md).
servers:
  - url: https://api.example.com/v1
security:
  - token: []
tags:
  - name: Trees
    description: What grows in the orchard.
paths:
  /trees:
    get:
      operationId: listTrees
      summary: List the trees
      tags: [Trees]
      parameters:
        - name: kinds
          in: query
          description: Only trees of these kinds.
          explode: false
          schema: { type: array, items: { $ref: '#/components/schemas/Kind' } }
          example: [pear, plum]
      responses:
        '200':
          description: The trees, the oldest first.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Tree' } }
    post:
      operationId: plantTree
      summary: Plant a tree
      tags: [Trees]
      description: |
        Adds a tree to a plot that is free.

        :::tip
        [List the trees](operation:listTrees) first, to see which plots are taken.
        :::
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Tree' }
      responses:
        '201':
          description: The tree is planted.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Tree' }
        '409':
          description: The plot is taken.
  /trees/{id}:
    get:
      operationId: getTree
      summary: Get a tree
      tags: [Trees]
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer }, example: 7 }
      responses:
        '200':
          description: The tree.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Tree' }
    delete:
      operationId: fellTree
      summary: Fell a tree
      tags: [Trees]
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer }, example: 7 }
      responses:
        '204':
          description: The plot is free again.
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
  schemas:
    Kind:
      description: The fruit that a tree bears.
      type: string
      enum: [apple, pear, plum]
    Tree:
      description: A fruit tree in one plot.
      required: [kind, plot]
      properties:
        id: { type: integer, readOnly: true, example: 7 }
        kind: { $ref: '#/components/schemas/Kind' }
        variety: { type: string, maxLength: 40, example: Conference }
        plot:
          description: Where it stands.
          required: [row, place]
          properties:
            row: { type: integer, minimum: 1, maximum: 20 }
            place: { type: integer, minimum: 1 }
